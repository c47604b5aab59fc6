import parseRange from "range-parser";
import type { BlobRow } from "@/db/schema";
import { filePolicy } from "@/lib/platform/server/security-headers";
import { settings } from "@/lib/platform/settings";
import { contentHeaders } from "./content-headers";
import { openStore } from "./stores";
import { diskPath, relativePath } from "./stores/disk";
import type { ByteRange } from "./stores/store";

/** The `internal` location that nginx is given for the files folder. */
const NGINX_LOCATION = "/stored-files/";

/** Answers a request for a blob that `findContent` has allowed. */
export async function respondWith(request: Request, blob: BlobRow): Promise<Response> {
  const etag = `"${blob.digest}"`;
  const headers = new Headers({
    etag,
    // The browser may keep a copy, but must ask before each use, and so is checked each time.
    "cache-control": "private, no-cache",
    "content-security-policy": filePolicy(blob.contentType),
    ...contentHeaders(blob),
  });
  const answer = (status: number, more: Record<string, string>, body?: unknown): Response => {
    for (const [name, value] of Object.entries(more)) headers.set(name, value);
    return new Response(body as BodyInit | undefined, { status, headers });
  };

  const known = request.headers.get("if-none-match");
  if (known === "*" || known?.includes(etag)) return answer(304, {});
  const whole = { "accept-ranges": "bytes", "content-length": String(blob.size) };
  // A signed URL is good for GET alone.
  if (request.method === "HEAD") return answer(200, whole);

  const store = await openStore(blob.store);
  if (store.link) {
    const redirect = { location: await store.link(blob), "cache-control": "private, no-store" };
    return new Response(null, { status: 302, headers: redirect });
  }
  const { FILE_HANDOFF, DATA_DIR } = settings();
  if (FILE_HANDOFF === "x-sendfile")
    return answer(200, { [FILE_HANDOFF]: diskPath(DATA_DIR, blob) });
  if (FILE_HANDOFF) return answer(200, { [FILE_HANDOFF]: NGINX_LOCATION + relativePath(blob) });

  const range = wantedRange(request.headers, blob.size, etag);
  if (range === "unsatisfiable") return answer(416, { "content-range": `bytes */${blob.size}` });
  if (!range) return answer(200, whole, await store.read(blob));
  const part = {
    ...whole,
    "content-length": String(range.end - range.start + 1),
    "content-range": `bytes ${range.start}-${range.end}/${blob.size}`,
  };
  return answer(206, part, await store.read(blob, range));
}

/** Nothing means the whole file, which HTTP allows for a request that is odd or has several ranges. */
function wantedRange(
  headers: Headers,
  size: number,
  etag: string,
): ByteRange | "unsatisfiable" | undefined {
  const range = headers.get("range");
  if (!range?.startsWith("bytes=") || (headers.get("if-range") ?? etag) !== etag) return undefined;
  // "The last 500 bytes" of a shorter file are all of it.
  if (Number(/^bytes=-(\d+)$/.exec(range)?.[1]) >= size) return undefined;
  const ranges = parseRange(size, range, { combine: true });
  if (ranges === -1) return "unsatisfiable";
  return ranges !== -2 && ranges.length === 1 ? ranges[0] : undefined;
}
