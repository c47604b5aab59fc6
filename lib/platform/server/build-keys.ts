import type { IncomingHttpHeaders } from "node:http";

/**
 * Next.js lets whoever shows a key from the build bypass or renew its caches. Anyone with the
 * package has that key, and Ticketee uses neither feature, so no request gets to show it.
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
