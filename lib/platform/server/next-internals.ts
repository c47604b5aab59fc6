import type { IncomingHttpHeaders } from "node:http";

// Every private name of Next.js that the running server relies on. Next.js has no option for any
// of them. next-internals.test.ts and e2e/next-internals.spec.ts fail if an upgrade changes one.
// What packaging relies on is in bin/bootstrap/next-output.mjs, which runs before any bundling.

/** The query parameter that the client router adds to its requests, to tell them apart in caches. */
export const RSC_PARAMETER = "_rsc";

/** Variables that must be set before Next.js is loaded. */
export function privateEnvironment(internalOrigin: string): Record<string, string> {
  return {
    // Next.js fetches the page that an action redirects to from here. Its guess fails behind TLS.
    __NEXT_PRIVATE_ORIGIN: internalOrigin,
    // .env is loaded already, and a second reading would expand each $ in a password.
    __NEXT_PROCESSED_ENV: "true",
  };
}

/**
 * Next.js lets a request with a key from the build bypass or renew its caches. Anyone with the
 * package has that key, and Ticketee uses neither feature, so the key is removed from every request.
 */
export function dropBuildKeys(headers: IncomingHttpHeaders): void {
  delete headers["x-prerender-revalidate"];
  delete headers["x-next-revalidate-tag-token"];
  if (!headers.cookie?.includes("__prerender_bypass")) return;
  headers.cookie = headers.cookie
    .split(";")
    .filter((cookie) => !cookie.includes("__prerender_bypass"))
    .join(";");
}
