import type { BatchedList } from "@/lib/platform/input/batched-list";
import type { Slice, Sliced } from "@/lib/platform/input/slice";
import { settings } from "@/lib/platform/settings";
import { entityTag } from "./entity-tags";
import { type Format, respond } from "./formats";
import { pageHeaders } from "./paging";
import type { Shape } from "./shape";

interface ResponseContext {
  format: Format;
  classic: boolean;
  /**
   * The request's URL under APP_URL. It keeps only declared parameters, so it never has a token.
   */
  url: URL;
  slice: Slice;
}

/** A route's successful response: how the handler's result is sent, and how it is documented. */
export interface Answer<Result> {
  status: 200 | 201 | 204;
  form: "record" | "one or many" | "page" | "whole" | "empty" | "none" | "raw";
  shape?: Shape;
  /** Only `raw` answers set a content type. The others take it from the requested format. */
  contentType?: string;
  send(result: Result, context: ResponseContext): Response;
}

/** Answers with one record and its ETag. */
export function one<Row>(shape: Shape<Row>): Answer<Row> {
  return {
    status: 200,
    form: "record",
    shape,
    send(row, context) {
      const text = serialize(shape, row, context);
      return respond(context.format, text, { headers: { etag: entityTag(text) } });
    },
  };
}

/** Answers with 201 and the new record. `location` gives the path at which it can be read. */
export function created<Row>(shape: Shape<Row>, location: (row: Row) => string): Answer<Row> {
  return {
    status: 201,
    form: "record",
    shape,
    send: (row, context) =>
      respond(context.format, serialize(shape, row, context), {
        status: 201,
        headers: { location: settings().APP_URL + location(row) },
      }),
  };
}

/** Answers with one page of a list, and with headers that link to the other pages. */
export function page<Row>(shape: Shape<Row>): Answer<Sliced<Row>> {
  return {
    status: 200,
    form: "page",
    shape,
    send({ rows, ...pagination }, context) {
      const text = serializeList(shape, rows, context);
      const etag = entityTag(text, pagination.total, pagination.more);
      return respond(context.format, text, {
        headers: { etag, ...pageHeaders(context, pagination) },
      });
    },
  };
}

/**
 * Streams a whole list without paging. It reads the next batch of rows only when the client has
 * consumed the previous one, and holds no database connection in between.
 */
export function whole<Row extends { id: number }>(shape: Shape<Row>): Answer<BatchedList<Row>> {
  return {
    status: 200,
    form: "whole",
    shape,
    send({ digest, after }, context) {
      const { contentType, preamble, list } = context.format;
      const { open, separator, close } = list(shape.type);
      let lastId = 0;
      const pull = async (stream: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
        const rows = await after(lastId);
        const prefix = lastId === 0 ? preamble + open : rows.length > 0 ? separator : "";
        const text = rows.map((row) => serialize(shape, row, context)).join(separator);
        stream.enqueue(Buffer.from(prefix + (text || close)));
        if (rows.length === 0) stream.close();
        else lastId = rows.at(-1)!.id;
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

/** Answers with `{}`, as version 1 does after an update or a deletion. */
export const emptyObject: Answer<unknown> = {
  status: 200,
  form: "empty",
  send: (_, { format }) => respond(format, format.record("hash", {}, false)),
};

/** Sends the handler's own response. A GET still gets 304 if that response's `ETag` matches. */
export function raw(contentType: string): Answer<Response> {
  return { status: 200, form: "raw", contentType, send: (response) => response };
}

export function serializeList<Row>(
  shape: Shape<Row>,
  rows: Row[],
  context: ResponseContext,
): string {
  const { open, separator, close } = context.format.list(shape.type);
  return open + rows.map((row) => serialize(shape, row, context)).join(separator) + close;
}

function serialize<Row>(shape: Shape<Row>, row: Row, { format, classic }: ResponseContext): string {
  return format.record(shape.type, shape.present(row), classic);
}
