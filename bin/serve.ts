import path from "node:path";
import { setFlagsFromString } from "node:v8";
import type { AppServer } from "@/lib/platform/server/listen";
import { loadNextApp } from "@/lib/platform/server/next-app";
import { closeOnExit, onExit } from "./lifecycle";

/** The package's folder. This runs from the bundle in dist/. */
export const root: string = path.resolve(import.meta.dirname, "..");

/** Answers the server's requests in this process, and on exit waits for the running ones. */
export async function serve(server: AppServer, dev: boolean): Promise<void> {
  // Where memory is plentiful, V8 lets garbage grow to three times what is in use before collecting it.
  setFlagsFromString("--heap-growing-percent=60");
  const app = await closeOnExit(loadNextApp(root, dev, server), (next) => next.close());
  onExit(server.drain);
  server.serve(app.getRequestHandler());
}
