import { randomBytes, randomUUID } from "node:crypto";
import type { IncomingMessage, RequestListener } from "node:http";
import type { Settings } from "@/lib/platform/settings";
import { storeOrigins } from "@/lib/platform/settings/storage";
import { readApiUrl } from "./api-url";
import { clientFinder } from "./client-address";
import { RSC_PARAMETER, dropBuildKeys } from "./next-internals";
import {
  CLIENT_HEADER,
  ID_HEADER,
  NONCE_HEADER,
  PATH_HEADER,
  TOKEN_HEADER,
} from "./request-headers";
import {
  FILE_PATHS,
  SECRET_PATHS,
  SECRET_PATH_HEADERS,
  contentSecurityPolicy,
  securityHeaders,
} from "./security-headers";

// Next.js copies a request's headers into the requests that it sends to itself on the client's
// behalf. This header identifies such a copy, which keeps the id, client and host of the original.
const RELAY_HEADER = "x-ticketee-relay";

/** Overwrites the request headers that the app trusts, and sets the response's security headers. */
export function requestPreparer(settings: Settings): RequestListener {
  const { APP_URL, TRUST_PROXY } = settings;
  const imageOrigins = storeOrigins(settings);
  const app = new URL(APP_URL);
  const scheme = app.protocol.slice(0, -1);
  const findClient = clientFinder(TRUST_PROXY);
  const relayToken = randomUUID();

  return (request, response) => {
    const { headers, socket } = request;
    if (headers[RELAY_HEADER] !== relayToken) {
      const client = findClient(
        socket.remoteAddress ?? "",
        String(headers["x-forwarded-for"] ?? ""),
      );
      headers[RELAY_HEADER] = relayToken;
      headers[ID_HEADER] = randomUUID();
      headers[CLIENT_HEADER] = headers["x-forwarded-for"] = client;
      headers["x-forwarded-host"] = publicHost(request, app);
      headers["x-forwarded-proto"] = scheme;
      headers["x-forwarded-port"] = app.port || (scheme === "https" ? "443" : "80");
    }
    dropBuildKeys(headers);
    const { url, token = "" } = readApiUrl(request.url ?? "/");
    request.url = url;
    headers[TOKEN_HEADER] = token;
    headers[PATH_HEADER] = requestedPath(url);

    const nonce = randomBytes(16).toString("base64");
    const policy = contentSecurityPolicy(nonce, imageOrigins);
    headers[NONCE_HEADER] = nonce;
    // Next.js reads the nonce for its own scripts from the request.
    headers["content-security-policy"] = policy;
    response.setHeaders(securityHeaders(APP_URL, policy));
    if (SECRET_PATHS.test(url)) response.setHeaders(SECRET_PATH_HEADERS);
    response.setHeader(ID_HEADER, headers[ID_HEADER]!);
    if (FILE_PATHS.test(request.url ?? "")) response.removeHeader("content-security-policy");
  };
}

/**
 * Next.js accepts an action only if its Origin names this host. That is the host of APP_URL, or the
 * Host header of a browser that connects directly under another name, such as 127.0.0.1 for
 * localhost.
 */
function publicHost({ headers: { origin, host } }: IncomingMessage, app: URL): string {
  return host && origin === `http://${host}` ? host : app.host;
}

function requestedPath(url: string): string {
  const [, path = "", query = ""] = /^([^?]*)\??(.*)$/.exec(url) ?? [];
  const kept = query.split("&").filter((pair) => pair && pair.split("=", 1)[0] !== RSC_PARAMETER);
  // With exactly one leading slash, the path is safe to redirect to.
  return path.replace(/^[/\\]*/, "/") + (kept.length > 0 ? `?${kept.join("&")}` : "");
}
