import { once } from "node:events";
import type { IncomingHttpHeaders } from "node:http";
import { text } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "@/lib/platform/postgres/free-port";
import { parseSettings } from "@/lib/platform/settings";
import { listen, type Handler } from "./listen";
import { CLIENT_HEADER, NONCE_HEADER, PATH_HEADER } from "./request-headers";

const APP_URL = "https://tickets.test:8443";
const echo: Handler = (request, response) =>
  finished(response.end(JSON.stringify(request.headers)));

test("a client cannot choose the headers that the app trusts", async () => {
  const { url } = await start({ APP_URL });
  const seen = await ask(`${url}//projects?search=a%20b&_rsc=x1&page=2`, {
    [PATH_HEADER]: "/admin",
    [CLIENT_HEADER]: "203.0.113.9",
    "x-ticketee-relay": "guess",
    "x-forwarded-for": "203.0.113.9",
    "x-forwarded-host": "other.test",
    origin: "https://other.test",
  });
  expect(seen).toMatchObject({
    [PATH_HEADER]: "/projects?search=a%20b&page=2",
    [CLIENT_HEADER]: "127.0.0.1",
    "x-forwarded-host": "tickets.test:8443",
    "x-forwarded-proto": "https",
  });
});

test("a browser that comes directly keeps its own host", async () => {
  const { url } = await start({});
  expect(await ask(url, { origin: url })).toMatchObject({ "x-forwarded-host": new URL(url).host });
});

test("a request that the app sends itself keeps the original's client", async () => {
  const { url, server } = await start({ TRUST_PROXY: "127.0.0.1" });
  const original = await ask(url, { "x-forwarded-for": "203.0.113.9" });
  const copy = { ...(original as Record<string, string>), "x-forwarded-for": "" };
  expect(await ask(`${server.internalOrigin}/next`, copy)).toMatchObject({
    [CLIENT_HEADER]: "203.0.113.9",
    [PATH_HEADER]: "/next",
  });
});

test("each response has its own nonce, and HSTS only under https", async () => {
  const secure = await fetch((await start({ APP_URL })).url);
  const plain = await fetch((await start({})).url);
  const nonce = String(((await secure.json()) as IncomingHttpHeaders)[NONCE_HEADER]);

  expect(secure.headers.get("content-security-policy")).toContain(`'nonce-${nonce}'`);
  expect(plain.headers.get("content-security-policy")).not.toContain(nonce);
  expect(secure.headers.has("strict-transport-security")).toBe(true);
  expect(plain.headers.has("strict-transport-security")).toBe(false);
});

test("draining refuses new connections and finishes the running request", async () => {
  const { url, server } = await start({}, async (request, response) => {
    response.end(await text(request));
  });
  const { readable, writable } = new TransformStream<Uint8Array>();
  const writer = writable.getWriter();
  void writer.write(Buffer.from("in hand"));
  const answer = fetch(url, { method: "POST", body: readable, duplex: "half" } as RequestInit);
  await once(server.http, "request");

  const drained = server.drain();
  await expect(fetch(url)).rejects.toThrow("fetch failed");
  await writer.close();
  expect(await (await answer).text()).toBe("in hand");
  await drained;
});

test("draining does not wait for an event stream, even one that has yet to begin", async () => {
  let begin = (): void => {};
  const { url, server } = await start({}, async (_, response) => {
    await new Promise<void>((resolve) => (begin = resolve));
    response.setHeader("content-type", "text/event-stream").write("data: {}\n\n");
  });
  const answer = fetch(url, { headers: { accept: "text/event-stream" } });
  await once(server.http, "request");

  const drained = server.drain();
  begin();
  await expect(answer).rejects.toThrow("fetch failed");
  await drained;
});

async function start(env: Record<string, string>, handler = echo) {
  const port = await freePort();
  const server = await listen(parseSettings({ ...env, PORT: String(port) }));
  server.serve(handler);
  onTestFinished(server.drain);
  return { url: `http://127.0.0.1:${port}`, server };
}

async function ask(url: string, headers: Record<string, string>): Promise<IncomingHttpHeaders> {
  return (await (await fetch(url, { headers })).json()) as IncomingHttpHeaders;
}
