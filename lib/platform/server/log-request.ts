import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import { type LogContext, currentLogContext, log, withLogContext } from "@/lib/platform/log/logger";
import { redactPath } from "@/lib/platform/log/redact";
import { CLIENT_HEADER, ID_HEADER } from "./request-headers";

const queries = new WeakMap<LogContext, number>();

subscribe("tracing:postgres:query:start", () => {
  const context = currentLogContext();
  if (context) queries.set(context, (queries.get(context) ?? 0) + 1);
});

/** Answers a prepared request under its id, and writes its line when the response has ended. */
export function logRequest(
  request: IncomingMessage,
  response: ServerResponse,
  answer: () => void,
): void {
  const began = performance.now();
  // Next.js rewrites the URL as it goes.
  const { method, url = "/", headers } = request;
  const context = { requestId: String(headers[ID_HEADER]) };

  response.once("close", () => {
    const status = response.headersSent ? response.statusCode : undefined;
    const level = status !== undefined && status >= 500 ? "error" : "info";
    if (!log.isLevelEnabled(level)) return;
    const fields = {
      ...context,
      method,
      path: redactPath(url),
      status,
      ms: Math.round((performance.now() - began) * 10) / 10,
      queries: queries.get(context) ?? 0,
      client: headers[CLIENT_HEADER],
      cutOff: response.writableFinished ? undefined : true,
    };
    log[level](fields, "request");
  });
  withLogContext(context, answer);
}
