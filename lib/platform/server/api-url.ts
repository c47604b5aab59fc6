/**
 * Takes the `token` parameter out of an API request's URL, so that no log, link or redirect can
 * repeat it. It also normalizes paths that Next.js would answer itself, with a redirect or an HTML
 * page.
 */
export function readApiUrl(url: string): { url: string; token?: string } {
  const [, path, query = ""] = /^(\/+api\/+v\d[^?]*)\??(.*)$/.exec(url) ?? [];
  if (!path) return { url };

  const parameters = new URLSearchParams(query);
  const token = parameters.get("token") ?? "";
  parameters.delete("token");
  const tidy = path
    .replace(/[/\\]+/g, "/")
    .replace(/\/$/, "")
    .replaceAll("%", "%25");
  return {
    url: parameters.size > 0 ? `${tidy}?${parameters}` : tidy,
    // Encoding leaves a real token unchanged, and keeps any other from breaking the header that
    // carries it.
    token: encodeURIComponent(token),
  };
}
