const HERE = "http://ticketee.invalid";

/** Where to go after signing in: the page asked for if it is on this site, else the home page. */
export function returnPath(requested: unknown): string {
  if (typeof requested !== "string" || !requested.startsWith("/")) return "/";
  const url = URL.parse(requested, HERE);
  // "/.//host" stays here when parsed, but its path, "//host", would lead away.
  if (url?.origin !== HERE || url.pathname.startsWith("//")) return "/";
  return url.pathname + url.search + url.hash;
}
