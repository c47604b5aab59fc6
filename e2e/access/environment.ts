import { ADMIN } from "../support/fixtures";

/** Apart from the other tests, whose retried jobs would look like changes. */
export const ACCESS_ENVIRONMENT = {
  ...ADMIN,
  WEBHOOK_ALLOW: "127.0.0.1",
  // So that there is a provider to link. The redirect to it is never followed.
  AUTH_GITHUB_ID: "id",
  AUTH_GITHUB_SECRET: "secret",
  AUTH_GITHUB_URL: "https://github.invalid",
};
