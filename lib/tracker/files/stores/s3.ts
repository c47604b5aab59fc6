import { createReadStream } from "node:fs";
import { AwsV4Signer } from "aws4fetch";
import type { Settings } from "@/lib/platform/settings";
import { bucketUrl } from "@/lib/platform/settings/storage";
import { contentHeaders } from "../content-headers";
import { UNBUFFERED, download, expectSuccess } from "./http";
import { LINK_SECONDS, type Store, type StoredBlob } from "./store";

/** A store in any S3-compatible bucket. No ACL is sent, so objects are as private as the bucket. */
export function s3(settings: Settings): Store {
  const urlOf = ({ key }: StoredBlob): string => `${bucketUrl(settings)}/${key}`;
  const account = {
    accessKeyId: settings.S3_ACCESS_KEY_ID!,
    secretAccessKey: settings.S3_SECRET_ACCESS_KEY!,
    region: settings.S3_REGION,
    service: "s3",
  };

  async function link(blob: StoredBlob): Promise<string> {
    const url = `${urlOf(blob)}?X-Amz-Expires=${LINK_SECONDS}`;
    return (await new AwsV4Signer({ ...account, url, signQuery: true }).sign()).url.href;
  }

  return {
    async put(blob, path) {
      const headers = {
        ...contentHeaders(blob),
        "cache-control": "private, no-cache",
        "content-length": String(blob.size),
        // With the digest signed, the bucket refuses bytes that were damaged on the way.
        "x-amz-content-sha256": blob.digest,
      };
      const put = await new AwsV4Signer({
        ...account,
        method: "PUT",
        url: urlOf(blob),
        headers,
      }).sign();
      const stream = { body: createReadStream(path) as unknown as BodyInit, duplex: "half" };
      await expectSuccess(await fetch(put.url, { ...put, ...stream, ...UNBUFFERED }));
      return null;
    },
    read: async (blob, range) => download(await link(blob), range),
    async remove(blob) {
      const signed = await new AwsV4Signer({
        ...account,
        method: "DELETE",
        url: urlOf(blob),
      }).sign();
      const response = await fetch(signed.url, { ...signed, ...UNBUFFERED });
      if (response.status !== 404) await expectSuccess(response);
    },
    link,
  };
}
