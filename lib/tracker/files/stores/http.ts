import type { ByteRange } from "./store";

/**
 * Options that stop `fetch` from buffering the whole request body, which it otherwise does in order
 * to resend it after a redirect.
 */
export const UNBUFFERED = { redirect: "error", window: null, cache: "no-store" } as const;

export async function download(url: string, range?: ByteRange): Promise<AsyncIterable<Uint8Array>> {
  const headers: HeadersInit = range ? { range: `bytes=${range.start}-${range.end}` } : {};
  const response = await fetch(url, { headers, cache: "no-store" });
  await expectSuccess(response);
  return response.body!;
}

/**
 * Throws if the store answered with an error. The message omits the URL, because a signed URL is a
 * secret.
 */
export async function expectSuccess(response: Response): Promise<void> {
  if (response.ok) return;
  const code = /<Code>(\w+)<\/Code>/.exec(await response.text())?.[1];
  // Without the right to list a bucket, a missing object gives AccessDenied and not NoSuchKey.
  const absent = code ? ["NoSuchKey", "AccessDenied"].includes(code) : response.status === 404;
  const message = `The store answered ${response.status} ${code ?? response.statusText}.`;
  throw new StoreError(message, absent);
}

export class StoreError extends Error {
  constructor(
    message: string,
    /** After a read, true means that the store works but does not have the object. */
    readonly isNotFound: boolean,
  ) {
    super(message);
  }
}
