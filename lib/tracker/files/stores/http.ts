import type { ByteRange } from "./store";

/** Unless redirects are ruled out, `fetch` keeps a copy of the whole body to send it again. */
export const UNBUFFERED = { redirect: "error", window: null, cache: "no-store" } as const;

export async function download(url: string, range?: ByteRange): Promise<AsyncIterable<Uint8Array>> {
  const headers: HeadersInit = range ? { range: `bytes=${range.start}-${range.end}` } : {};
  const response = await fetch(url, { headers, cache: "no-store" });
  await expectSuccess(response);
  return response.body!;
}

/** The error leaves the URL out, since a signed one is a secret. */
export async function expectSuccess(response: Response): Promise<void> {
  if (response.ok) return;
  const code = /<Code>(\w+)<\/Code>/.exec(await response.text())?.[1];
  // A bucket that we may not list answers AccessDenied for an object that it does not have.
  const absent = code ? ["NoSuchKey", "AccessDenied"].includes(code) : response.status === 404;
  const message = `The store answered ${response.status} ${code ?? response.statusText}.`;
  throw new StoreRefusal(message, absent);
}

export class StoreRefusal extends Error {
  constructor(
    message: string,
    /** As the answer to a read: the store works, and does not have this object. */
    readonly meansAbsent: boolean,
  ) {
    super(message);
  }
}
