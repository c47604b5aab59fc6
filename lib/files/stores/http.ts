import type { ByteRange } from "./store";

/** Unless redirects are ruled out, `fetch` keeps a copy of the whole body to send it again. */
export const UNBUFFERED = { redirect: "error", window: null, cache: "no-store" } as const;

export async function download(url: string, range?: ByteRange): Promise<AsyncIterable<Uint8Array>> {
  const headers: HeadersInit = range ? { range: `bytes=${range.start}-${range.end}` } : {};
  const response = await fetch(url, { headers, cache: "no-store" });
  await expectSuccess(response);
  return response.body as unknown as AsyncIterable<Uint8Array>;
}

/** The error leaves the URL out, since a signed one is a secret. */
export async function expectSuccess(response: Response): Promise<void> {
  if (response.ok) return;
  const code = /<Code>(\w+)<\/Code>/.exec(await response.text())?.[1];
  throw new Error(`The store answered ${response.status} ${code ?? response.statusText}.`);
}
