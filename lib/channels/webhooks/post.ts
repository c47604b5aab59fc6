import dns from "node:dns";
import http from "node:http";
import https from "node:https";
import { type LookupFunction, isIP } from "node:net";
import { urlToHttpOptions } from "node:url";
import { settings } from "@/lib/platform/settings";
import { mayConnectTo } from "./addresses";

const TIMEOUT_MS = 10_000;

export class AddressRefused extends Error {
  constructor() {
    super("The address is not public. The operator can allow it with WEBHOOK_ALLOW.");
  }
}

/**
 * Posts JSON, and returns the response's status. The body is not read, and a redirect is not
 * followed. An error's message is always our own, so it is safe to store and show.
 */
export function post(
  url: URL,
  headers: Record<string, string>,
  body: string,
  timeoutMs = TIMEOUT_MS,
): Promise<number> {
  return new Promise((resolve, reject) => {
    // Node connects to a literal address without looking it up.
    const host = urlToHttpOptions(url).hostname!;
    if (isIP(host) && !mayConnectTo(host, settings().WEBHOOK_ALLOW)) throw new AddressRefused();

    const request = (url.protocol === "https:" ? https : http).request(url, {
      method: "POST",
      headers: { ...headers, "content-type": "application/json", "user-agent": "Ticketee" },
      agent: false,
      lookup: lookUpAllowed,
      signal: AbortSignal.timeout(timeoutMs),
    });
    const answered = (response: http.IncomingMessage): void => {
      resolve(response.statusCode!);
      response.socket.destroy();
    };
    request.on("response", answered).on("upgrade", answered);
    request.on("error", (error) => reject(readableError(error)));
    request.end(body);
  });
}

/** The socket gets only the addresses that were checked, which prevents DNS rebinding. */
const lookUpAllowed: LookupFunction = (hostname, options, done) => {
  dns.lookup(hostname, { ...options, all: true }, (error, found) => {
    if (error) return done(error, []);
    const allowed = found.filter(({ address }) => mayConnectTo(address, settings().WEBHOOK_ALLOW));
    if (!allowed[0]) return done(new AddressRefused(), []);
    return options.all ? done(null, allowed) : done(null, allowed[0].address, allowed[0].family);
  });
};

function readableError(error: NodeJS.ErrnoException): Error {
  if (error instanceof AddressRefused) return error;
  if (error.name === "AbortError") return new Error("The receiver did not answer in time.");
  return new Error(`The receiver could not be reached (${error.code ?? "no reason given"}).`);
}
