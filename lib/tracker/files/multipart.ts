import { on } from "node:events";
import { Readable } from "node:stream";
import busboy from "busboy";
import { Invalid } from "@/lib/platform/errors";
import type { IncomingFile } from "./spool";

const FIELD = "file";

/**
 * Yields the parts named `file` of a multipart request as they arrive. The body is not read until
 * the first one is asked for.
 */
export async function* multipartFiles(request: Request): AsyncGenerator<IncomingFile> {
  const parser = parserFor(request);
  const body = Readable.from(request.body!, {
    objectMode: false,
  });
  body.on("error", (error) => parser.destroy(error));
  // Stream errors are handled where the streams are read. These listeners stop an error that comes
  // earlier or later from crashing the process.
  parser.on("error", () => {}).on("file", (_field, stream) => stream.on("error", () => {}));
  const parts = on(parser, "file", { close: ["close"] }) as AsyncIterable<Part>;
  body.pipe(parser);

  try {
    for await (const [field, stream, { filename = "" }] of rejectIfTruncated(parts)) {
      if (field === FIELD)
        yield { name: unescapeName(filename), bytes: rejectIfTruncated<Uint8Array>(stream) };
      else stream.resume();
    }
  } finally {
    // Drain the rest of the body: many clients do not read the response until they have sent
    // everything.
    body.unpipe(parser).resume();
    parser.destroy();
  }
}

type Part = [field: string, stream: Readable, info: Partial<busboy.FileInfo>];

function parserFor({ headers, body }: Request): busboy.Busboy {
  const type = headers.get("content-type") ?? "";
  if (!body || !/^multipart\/form-data\s*;.*boundary=./i.test(type)) throw notMultipart();
  try {
    return busboy({
      headers: { "content-type": type },
      defParamCharset: "utf8",
      preservePath: true,
      limits: { fields: 0 },
    });
  } catch {
    throw notMultipart();
  }
}

function notMultipart(): Invalid {
  return new Invalid({ [FIELD]: ["must be sent as multipart/form-data"] });
}

async function* rejectIfTruncated<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item> {
  try {
    yield* items;
  } catch {
    throw new Invalid({ [FIELD]: ["did not arrive whole, so nothing was stored"] });
  }
}

// Browsers percent-encode quotes and line breaks in a file name, and nothing else.
function unescapeName(name: string): string {
  return name.replace(/%(22|0D|0A)/g, decodeURIComponent);
}
