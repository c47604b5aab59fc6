/**
 * Takes the `token` parameter out of an API request's URL, so that no log, link or redirect can
 * repeat it. It also tidies what Next.js would answer itself, with a redirect or a page of HTML.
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
    // A real token is unchanged by this, and no other can break the header that carries it.
    token: encodeURIComponent(token),
  };
}
