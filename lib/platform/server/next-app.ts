import type createNext from "next";
import { settings } from "@/lib/platform/settings";
import type { AppServer } from "./listen";
import { privateEnvironment } from "./next-internals";

export type NextApp = ReturnType<typeof createNext>;

/** Loads Next.js, which reads the environment once: everything must be in place by now. */
export async function loadNextApp(dir: string, dev: boolean, server: AppServer): Promise<NextApp> {
  Object.assign(process.env, privateEnvironment(server.internalOrigin));
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  const { default: next } = await import("next");
  const app = next({ dir, dev, port: settings().PORT, httpServer: server.http });
  await app.prepare();
  return app;
}
