// One of the WEB_CONCURRENCY processes that `start` forks. It serves requests, and runs no jobs.
import type { Socket } from "node:net";
import { closeDatabase, moveDatabase } from "@/db/client";
import { startLogging } from "@/lib/platform/log/console";
import { errorFields, summarize } from "@/lib/platform/log/error-fields";
import { type ConnectionSource, listen } from "@/lib/platform/server/listen";
import type { FromWorker, ToWorker } from "@/lib/platform/server/web-workers";
import { settings } from "@/lib/platform/settings";
import { registerListeners } from "@/lib/wiring/listeners";
import { exit, exitOnSignals, onExit, untilStopped } from "./lifecycle";
import { serve } from "./serve";

const fromPrimary: ConnectionSource = async (accept) => {
  process.on("message", (message: ToWorker, socket?: Socket) => {
    if (message.type === "database") return void moveDatabase(message.url);
    if (!socket) return;
    // Match the option that `openPort` sets on the sockets that it accepts.
    socket.allowHalfOpen = true;
    accept(socket);
  });
  return () => void sendToPrimary({ type: "draining" });
};

registerListeners();
exitOnSignals();
// Exit when the primary does, even by `kill -9`. It may have exited while this process was loading.
process.on("disconnect", () => void exit(0));
if (!process.connected) await exit(0);

try {
  startLogging(settings().LOG_LEVEL);
  onExit(closeDatabase);
  await serve(await listen(settings(), fromPrimary), false);
  await sendToPrimary({ type: "ready" });
  await untilStopped();
} catch (error) {
  await sendToPrimary({ type: "failed", reason: summarize(errorFields(error)) });
  await exit(1);
}

/** Ignores errors, because the primary may be gone already. */
function sendToPrimary(message: FromWorker): Promise<unknown> {
  return new Promise((resolve) => process.send!(message, resolve));
}
