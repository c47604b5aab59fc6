import { HttpRefusal } from "./refusals";

const MAX_BODY_BYTES = 1024 * 1024;

export interface Body {
  text: string;
  fields: Record<string, unknown> | URLSearchParams;
}

export const NO_BODY: Body = { text: "", fields: {} };

const FORM_TYPE = "application/x-www-form-urlencoded";

export async function readBody(request: Request): Promise<Body> {
  const text = await readText(request);
  if (text.trim() === "") return NO_BODY;

  const type = request.headers.get("content-type")?.split(";")[0]!.trim().toLowerCase();
  // By default, curl labels a JSON body as a form, and fetch labels it as plain text.
  const mislabelled = [FORM_TYPE, "text/plain", undefined].includes(type) && /^\s*\{/.test(text);
  if (mislabelled || type?.endsWith("json")) return { text, fields: parseJson(text) };
  if (type === FORM_TYPE) return { text, fields: new URLSearchParams(text) };
  throw new HttpRefusal(415, "The body must be JSON or form-encoded.");
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

async function readText({ body, headers }: Request): Promise<string> {
  checkSize(Number(headers.get("content-length")));
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; reader;) {
    const { value } = await reader.read().catch(() => {
      throw new HttpRefusal(400, "The body ended early.");
    });
    if (!value) break;
    checkSize((size += value.length));
    chunks.push(value);
  }

  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks));
  } catch {
    throw new HttpRefusal(400, "The body is not valid UTF-8.");
  }
}

function checkSize(bytes: number): void {
  if (bytes > MAX_BODY_BYTES)
    throw new HttpRefusal(413, "The body is too large (maximum is 1 MB).");
}

function parseJson(text: string): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    // JSON.parse's error message is not passed on, because it quotes the body.
    throw new HttpRefusal(400, "The body is not valid JSON.");
  }
  if (!isObject(parsed)) throw new HttpRefusal(400, "The body must be a JSON object.");
  return parsed;
}
