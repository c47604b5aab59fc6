import * as z from "zod";
import { type JsonSchema, jsonSchema } from "../json-schema";
import type { Route } from "../route";

const fieldErrors = z.record(z.string(), z.array(z.string()));

export const ERROR_SCHEMAS = {
  Error: jsonSchema(z.object({ error: z.string() })),
  Invalid: jsonSchema(z.object({ error: z.string(), fields: fieldErrors })),
  ClassicInvalid: jsonSchema(fieldErrors),
};

export const REFUSALS = {
  400: "The body cannot be read.",
  401: "The token is missing, unknown, expired, or its user is archived.",
  403: "You may see this, but not do it, or the token is read-only.",
  404: "It does not exist, or you cannot see it.",
  409: "The change no longer fits what is stored, as with a stale `version`.",
  413: "The body is too large.",
  415: "The body is of a type that this route does not take.",
  422: "A field is invalid.",
  429: "The rate limit is used up. `Retry-After` gives the seconds to wait.",
  503: "The database or the file store is not answering. Try again with the same `Idempotency-Key`.",
};

const WRITE_ONLY_STATUSES = ["400", "409", "413", "415"];

export function responsesOf(route: Route): Record<string, object> {
  const isGet = route.methods[0] === "GET";
  const invalidSchemaName = route.classic ? "ClassicInvalid" : "Invalid";
  const refusals = Object.entries(route.open ? {} : REFUSALS)
    .filter(([status]) => !isGet || !WRITE_ONLY_STATUSES.includes(status))
    .map(([status, description]) => [
      status,
      {
        description,
        content: jsonContent(schemaRef(status === "422" ? invalidSchemaName : "Error")),
      },
    ]);
  return {
    [route.answer.status]: {
      description: route.summary,
      headers: headersOf(route),
      content: contentOf(route),
    },
    ...(isGet && { 304: { description: "It still has the `ETag` given in `If-None-Match`." } }),
    ...Object.fromEntries(refusals),
  };
}

export function schemaRef(title: string): JsonSchema {
  return { $ref: `#/components/schemas/${title}` };
}

export function wrapSchema(type: string, schema: JsonSchema): JsonSchema {
  return { type: "object", properties: { [type]: schema }, required: [type] };
}

function contentOf({ classic, answer: { form, shape, contentType } }: Route): object | undefined {
  if (contentType) return { [contentType]: {} };
  if (!shape) return form === "empty" ? jsonContent({ type: "object", properties: {} }) : undefined;
  const record = classic ? wrapSchema(shape.type, schemaRef(shape.title)) : schemaRef(shape.title);
  const list = { type: "array", items: record } as const;
  if (form === "one or many") return jsonContent({ oneOf: [record, list] });
  return jsonContent(form === "record" ? record : list);
}

function headersOf({ open, methods, answer }: Route): object {
  const header = (type: string, description: string): object => ({ description, schema: { type } });
  return {
    ...(methods[0] === "GET" && { ETag: header("string", "For `If-None-Match`.") }),
    ...(answer.status === 201 && { Location: header("string", "Where the new record is.") }),
    ...(answer.form === "page" && {
      Link: header("string", "The `next`, `last`, `first` and `prev` pages."),
      "X-Total-Count": header("integer", "Left out where counting stopped."),
    }),
    ...(!open && {
      "X-RateLimit-Limit": header("integer", "Requests per user per hour."),
      "X-RateLimit-Remaining": header("integer", "Of this hour."),
      "X-RateLimit-Reset": header("integer", "When the hour ends, in seconds since 1970."),
    }),
  };
}

function jsonContent(schema: JsonSchema): object {
  return { "application/json": { schema } };
}
