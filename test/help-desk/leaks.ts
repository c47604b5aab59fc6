import PostalMime, { decodeWords } from "postal-mime";

/** The secrets that a mail holds anywhere: in its source, headers, text, HTML or files, in any case. */
export async function leaksIn(raw: Buffer, secrets: string[]): Promise<string[]> {
  const whole = (await partsOf(raw)).join("\n").replace(/\s+/g, " ").toLowerCase();
  return secrets.filter((secret) => whole.includes(secret.toLowerCase()));
}

async function partsOf(raw: Buffer): Promise<string[]> {
  const { headers, text = "", html = "", attachments } = await PostalMime.parse(raw);
  const parts = [raw.toString(), text, html, html.replace(/<[^>]*>/g, "")];
  for (const { value } of headers) parts.push(decodeWords(value));
  for (const { filename, mimeType, content } of attachments) {
    const bytes = Buffer.from(content as ArrayBuffer);
    parts.push(filename ?? "", bytes.toString());
    if (mimeType === "message/rfc822") parts.push(...(await partsOf(bytes)));
  }
  return parts;
}
