import type { IncomingMessage, ServerResponse } from "node:http";
import { log } from "@/lib/log/logger";
import { redactPath } from "@/lib/log/redact";
import { CLIENT_HEADER, ID_HEADER } from "./request-headers";

/** Call it as a prepared request begins, and what it returns when the response has ended. */
export function requestLogger(request: IncomingMessage, response: ServerResponse): () => void {
  const began = performance.now();
  // Next.js rewrites the URL as it goes.
  const { method, url = "/", headers } = request;

  return () => {
    const status = response.headersSent ? response.statusCode : undefined;
    const level = status !== undefined && status >= 500 ? "error" : "info";
    if (!log.isLevelEnabled(level)) return;
    const fields = {
      requestId: headers[ID_HEADER],
      method,
      path: redactPath(url),
      status,
      ms: Math.round((performance.now() - began) * 10) / 10,
      client: headers[CLIENT_HEADER],
      cutOff: response.writableFinished ? undefined : true,
    };
    log[level](fields, "request");
  };
}
