/** The API's specs share one installation. Its hooks may reach only the tests' own receivers. */
export const API_ENVIRONMENT = {
  ADMIN_EMAIL: "api@example.com",
  ADMIN_PASSWORD: "password",
  WEBHOOK_ALLOW: "127.0.0.1",
};
