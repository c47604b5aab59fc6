import type createNext from "next";
import { settings } from "@/lib/platform/settings";
import type { AppServer } from "./listen";

export type NextApp = ReturnType<typeof createNext>;

/** Loads Next.js, which reads the environment once: everything must be in place by now. */
export async function loadNextApp(dir: string, dev: boolean, server: AppServer): Promise<NextApp> {
  Object.assign(process.env, {
    NEXT_TELEMETRY_DISABLED: "1",
    // Where Next.js fetches the page that an action redirects to. Its guess fails behind TLS.
    __NEXT_PRIVATE_ORIGIN: server.internalOrigin,
    // .env is loaded already, and a second reading would expand each $ in a password.
    __NEXT_PROCESSED_ENV: "true",
  });
  const { default: next } = await import("next");
  const app = next({ dir, dev, port: settings().PORT, httpServer: server.http });
  await app.prepare();
  return app;
}
