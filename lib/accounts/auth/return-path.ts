const PLACEHOLDER_ORIGIN = "http://ticketee.invalid";

/** Where to go after signing in: the page asked for if it is on this site, else the home page. */
export function returnPath(requested: unknown): string {
  if (typeof requested !== "string" || !requested.startsWith("/")) return "/";
  const url = URL.parse(requested, PLACEHOLDER_ORIGIN);
  // "/.//host" keeps our origin when parsed, but its path, "//host", would lead to another site.
  if (url?.origin !== PLACEHOLDER_ORIGIN || url.pathname.startsWith("//")) return "/";
  return url.pathname + url.search + url.hash;
}
