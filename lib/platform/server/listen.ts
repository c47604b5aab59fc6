import { once } from "node:events";
import http, { type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import type { Settings } from "@/lib/platform/settings";
import { logRequest } from "./log-request";
import { openPort } from "./open-port";
import { requestPreparer } from "./prepare-request";

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Passes connections to `accept`, and returns a function that stops doing so. */
export type ConnectionSource = (accept: (socket: Socket) => void) => Promise<() => void>;

export type AppServer = {
  http: http.Server;
  /**
   * A loopback address for the requests that Next.js sends to itself. It stays open while draining.
   */
  internalOrigin: string;
  /** Starts answering. Requests that came earlier have been waiting for this. */
  serve: (handler: Handler) => void;
  /** Takes no more connections, and waits for the running requests. */
  drain: () => Promise<void>;
};

export const DRAIN_LIMIT_MS = 20_000;
// This exceeds a proxy's usual 60 seconds, so that the proxy never reuses a connection as we close
// it.
const KEEP_ALIVE_MS = 65_000;
// A big upload on a slow line may take any time, so a request is cut off only once it falls silent.
const TIMEOUTS = { keepAliveTimeout: KEEP_ALIVE_MS, headersTimeout: 60_000, requestTimeout: 0 };
const IDLE_TIMEOUT_MS = 300_000;

/** Binds the port at once, so that a port in use is reported before anything slow begins. */
export async function listen(
  settings: Settings,
  source: ConnectionSource = (accept) => openPort(settings, accept),
): Promise<AppServer> {
  const prepare = requestPreparer(settings);
  const openResponses = new Set<ServerResponse>();
  let serve: AppServer["serve"] = () => {};
  const ready = new Promise<Handler>((resolve) => (serve = resolve));
  let onIdle: (() => void) | undefined;

  const server = http.createServer(TIMEOUTS, (request, response) => {
    if (onIdle && isEventStream(response)) return void response.destroy();
    response.setTimeout(IDLE_TIMEOUT_MS, () => request.complete || response.destroy());
    prepare(request, response);
    logRequest(request, response, () => {
      ready.then((handle) => handle(request, response)).catch((error) => abort(response, error));
    });
    openResponses.add(response);
    response.once("close", () => {
      openResponses.delete(response);
      if (openResponses.size === 0) onIdle?.();
    });
    if (onIdle) response.setHeader("connection", "close");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const accept = (socket: Socket): void => void server.emit("connection", socket);
  const closePort = await source(accept).catch((error: unknown) => {
    server.close();
    throw error;
  });

  const drain = async (): Promise<void> => {
    closePort();
    for (const response of openResponses) if (isEventStream(response)) response.destroy();
    await new Promise<void>((resolve) => {
      onIdle = resolve;
      if (openResponses.size === 0) resolve();
      setTimeout(resolve, DRAIN_LIMIT_MS).unref();
    });
    server.close().closeAllConnections();
  };
  const { port } = server.address() as AddressInfo;
  return { http: server, internalOrigin: `http://127.0.0.1:${port}`, serve, drain };
}

/**
 * An event stream never finishes, so draining cuts it off, even before it has begun. The browser
 * reconnects and catches up.
 */
function isEventStream(response: ServerResponse): boolean {
  return [response.req.headers.accept, response.getHeader("content-type")].includes(
    "text/event-stream",
  );
}

function abort(response: ServerResponse, error: unknown): void {
  console.error(error);
  if (response.headersSent) response.destroy();
  else response.writeHead(500).end("Internal Server Error");
}
