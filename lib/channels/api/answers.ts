import type { Slice, Sliced } from "@/lib/platform/input/slice";
import type { Whole } from "@/lib/platform/input/whole";
import { settings } from "@/lib/platform/settings";
import { entityTag } from "./entity-tags";
import { type Format, respond } from "./formats";
import { pageHeaders } from "./paging";
import type { Shape } from "./shape";

interface Asked {
  format: Format;
  classic: boolean;
  /** Under APP_URL, with the declared parameters alone, so never with a token. */
  url: URL;
  slice: Slice;
}

/** What a route answers with: how its handler's result is sent, and what the description says. */
export interface Answer<Result> {
  status: 200 | 201 | 204;
  form: "record" | "one or many" | "page" | "whole" | "empty" | "none" | "raw";
  shape?: Shape;
  /** Of a raw answer. */
  contentType?: string;
  send(result: Result, asked: Asked): Response;
}

export function one<Row>(shape: Shape<Row>): Answer<Row> {
  return {
    status: 200,
    form: "record",
    shape,
    send(row, asked) {
      const text = write(shape, row, asked);
      return respond(asked.format, text, { headers: { etag: entityTag(text) } });
    },
  };
}

/** `location` gives the path at which the new record can be read. */
export function created<Row>(shape: Shape<Row>, location: (row: Row) => string): Answer<Row> {
  return {
    status: 201,
    form: "record",
    shape,
    send: (row, asked) =>
      respond(asked.format, write(shape, row, asked), {
        status: 201,
        headers: { location: settings().APP_URL + location(row) },
      }),
  };
}

export function page<Row>(shape: Shape<Row>): Answer<Sliced<Row>> {
  return {
    status: 200,
    form: "page",
    shape,
    send({ rows, ...extent }, asked) {
      const text = writeList(shape, rows, asked);
      const etag = entityTag(text, extent.total, extent.more);
      return respond(asked.format, text, { headers: { etag, ...pageHeaders(asked, extent) } });
    },
  };
}

/** Reads the next rows only when the client has taken the last, and holds no connection meanwhile. */
export function whole<Row extends { id: number }>(shape: Shape<Row>): Answer<Whole<Row>> {
  return {
    status: 200,
    form: "whole",
    shape,
    send({ digest, after }, asked) {
      const { contentType, preamble, list } = asked.format;
      const { open, separator, close } = list(shape.type);
      let last = 0;
      const pull = async (stream: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
        const rows = await after(last);
        const before = last === 0 ? preamble + open : rows.length > 0 ? separator : "";
        const text = rows.map((row) => write(shape, row, asked)).join(separator);
        stream.enqueue(Buffer.from(before + (text || close)));
        if (rows.length === 0) stream.close();
        else last = rows.at(-1)!.id;
      };
      return new Response(new ReadableStream({ pull }, { highWaterMark: 0 }), {
        headers: { "content-type": contentType, etag: entityTag(digest, contentType) },
      });
    },
  };
}

export const noContent: Answer<unknown> = {
  status: 204,
  form: "none",
  send: () => new Response(null, { status: 204 }),
};

/** Version 1's `{}`. */
export const emptyObject: Answer<unknown> = {
  status: 200,
  form: "empty",
  send: (_, { format }) => respond(format, format.record("hash", {}, false)),
};

/** The handler makes the response. If that has an `ETag`, a match is still answered with 304. */
export function raw(contentType: string): Answer<Response> {
  return { status: 200, form: "raw", contentType, send: (response) => response };
}

export function writeList<Row>(shape: Shape<Row>, rows: Row[], asked: Asked): string {
  const { open, separator, close } = asked.format.list(shape.type);
  return open + rows.map((row) => write(shape, row, asked)).join(separator) + close;
}

function write<Row>(shape: Shape<Row>, row: Row, { format, classic }: Asked): string {
  return format.record(shape.type, shape.present(row), classic);
}
