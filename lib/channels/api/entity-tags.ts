import { createHash } from "node:crypto";

/** Makes an ETag. It is weak, because compression changes the bytes that are sent. */
export function entityTag(text: string, ...extraParts: unknown[]): string {
  const hash = createHash("sha256").update(text).update(JSON.stringify(extraParts));
  return `W/"${hash.digest("base64url").slice(0, 27)}"`;
}

/** Replaces the response to a GET with 304 if its ETag matches `If-None-Match`. */
export async function withConditionalGet(request: Request, response: Response): Promise<Response> {
  const current = response.headers.get("etag");
  const clientTags = request.headers.get("if-none-match")?.split(",").map(withoutWeakPrefix);
  if (response.status !== 200 || !current || !clientTags) return response;
  if (!clientTags.includes(withoutWeakPrefix(current)) && !clientTags.includes("*"))
    return response;

  await response.body?.cancel();
  const headers = new Headers(response.headers);
  for (const name of ["content-type", "content-length"]) headers.delete(name);
  return new Response(null, { status: 304, headers });
}

function withoutWeakPrefix(tag: string): string {
  return tag.trim().replace(/^W\//, "");
}
