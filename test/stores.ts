import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, readdir, rm } from "node:fs/promises";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import S3rver from "@20minutes/s3rver";
import busboy from "busboy";
import parseRange from "range-parser";

// Fakes of the hosted stores, on loopback. Each returns the settings that point Ticketee at it.

/** A fake S3. It checks a signed request's signature and expiry but, unlike a private bucket, serves unsigned ones. */
export async function startS3() {
  const directory = await mkdtemp(path.join(tmpdir(), "ticketee-s3-"));
  const configureBuckets = [{ name: "attachments" }];
  const server = new S3rver({
    address: "127.0.0.1",
    port: 0,
    silent: true,
    directory,
    configureBuckets,
  });
  const { port } = await server.run();
  return {
    settings: {
      STORAGE: "s3",
      S3_ENDPOINT: `http://127.0.0.1:${port}`,
      S3_BUCKET: "attachments",
      S3_ACCESS_KEY_ID: "S3RVER",
      S3_SECRET_ACCESS_KEY: "S3RVER",
    },
    count: async () =>
      (await readdir(path.join(directory, "attachments"))).filter((name) =>
        name.endsWith("_object"),
      ).length,
    async stop() {
      server.httpServer.closeAllConnections();
      await server.close();
      await rm(directory, { recursive: true });
    },
  };
}

const API_KEY = "sk_for_the_stand_in";

type StoredFile = {
  customId: string;
  name: string;
  type: string;
  disposition: string;
  size: number;
  isPublic: boolean;
};

/** A fake UploadThing, modelled on the SDK's requests. `privateFiles` sets how it treats a private upload. */
export async function startUploadThing() {
  const folder = await mkdtemp(path.join(tmpdir(), "ticketee-uploadthing-"));
  const stored = new Map<string, StoredFile>();
  const account = {
    privateFiles: "allowed" as "allowed" | "refused" | "made public",
    asked: [] as string[],
  };

  async function ingest(url: URL, request: http.IncomingMessage) {
    const field = (name: string) => decodeURIComponent(url.searchParams.get(`x-ut-${name}`));
    account.asked.push(field("acl"));
    if (!isSigned(url)) return 403;
    if (field("acl") === "private" && account.privateFiles === "refused") return 400;

    const key = path.basename(url.pathname);
    const [, stream] = await once(request.pipe(busboy({ headers: request.headers })), "file");
    await pipeline(stream, createWriteStream(path.join(folder, key)));
    stored.set(key, {
      customId: field("custom-id"),
      name: field("file-name"),
      type: field("file-type"),
      disposition: field("content-disposition"),
      size: Number(field("file-size")),
      isPublic: field("acl") !== "private" || account.privateFiles === "made public",
    });
    return { ufsUrl: `${url.origin}/a/app/${key}`, fileHash: "" };
  }

  async function deleteFiles(request: http.IncomingMessage) {
    if (request.headers["x-uploadthing-api-key"] !== API_KEY) return 401;
    const { customIds } = JSON.parse(await text(request));
    const matching = [...stored].filter(([, { customId }]) => customIds.includes(customId));
    for (const [key] of matching) stored.delete(key);
    return { success: true, deletedCount: matching.length };
  }

  function serve(url: URL, request: http.IncomingMessage, response: http.ServerResponse) {
    const key = path.basename(url.pathname);
    const file = stored.get(key);
    if (!file || !(file.isPublic || isSigned(url)))
      return response.writeHead(file ? 403 : 404).end();
    const range = request.headers.range && parseRange(file.size, request.headers.range)[0];
    response.writeHead(range ? 206 : 200, {
      "content-type": file.type,
      "content-disposition": `${file.disposition}; filename*=UTF-8''${encodeURIComponent(file.name)}`,
    });
    createReadStream(path.join(folder, key), range).pipe(response);
  }

  const server = http.createServer(async (request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    if (url.pathname.startsWith("/a/app/")) return serve(url, request, response);
    const answer = await (request.method === "PUT" ? ingest(url, request) : deleteFiles(request));
    response.writeHead(typeof answer === "number" ? answer : 200, {
      "content-type": "application/json",
    });
    response.end(JSON.stringify(typeof answer === "number" ? { error: "Refused" } : answer));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;

  return {
    settings: {
      STORAGE: "uploadthing",
      UPLOADTHING_TOKEN: btoa(
        JSON.stringify({ apiKey: API_KEY, appId: "app", regions: ["local"] }),
      ),
      UPLOADTHING_API_URL: `http://127.0.0.1:${port}`,
      UPLOADTHING_INGEST_URL: `http://127.0.0.1:${port}`,
      // The SDK uses plain HTTP for a host with "local" in its name.
      UPLOADTHING_UFS_HOST: `localhost:${port}`,
      UPLOADTHING_UFS_APP_ID_LOCATION: "path",
    },
    account,
    count: async () => stored.size,
    async stop() {
      server.close().closeAllConnections();
      await rm(folder, { recursive: true });
    },
  };
}

function isSigned(url: URL) {
  const payload = url.href.replace(/&signature=[^&]*$/, "");
  const expected = `hmac-sha256=${createHmac("sha256", API_KEY).update(payload).digest("hex")}`;
  return (
    url.searchParams.get("signature") === expected &&
    Number(url.searchParams.get("expires")) > Date.now()
  );
}
