import { createHash } from "node:crypto";

/** Weak, because the bytes differ when they are compressed. */
export function entityTag(text: string, ...more: unknown[]): string {
  const hash = createHash("sha256").update(text).update(JSON.stringify(more));
  return `W/"${hash.digest("base64url").slice(0, 27)}"`;
}

/** The response to a GET, or 304 if the client has it already. */
export async function unlessFresh(request: Request, response: Response): Promise<Response> {
  const current = response.headers.get("etag");
  const known = request.headers.get("if-none-match")?.split(",").map(opaque);
  if (response.status !== 200 || !current || !known) return response;
  if (!known.includes(opaque(current)) && !known.includes("*")) return response;

  await response.body?.cancel();
  const headers = new Headers(response.headers);
  for (const name of ["content-type", "content-length"]) headers.delete(name);
  return new Response(null, { status: 304, headers });
}

function opaque(tag: string): string {
  return tag.trim().replace(/^W\//, "");
}
