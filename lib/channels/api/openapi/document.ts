import { settings } from "@/lib/platform/settings";
import { jsonSchema } from "../json-schema";
import type { Route } from "../route";
import { entryShape } from "../v2/entry-shape";
import { operationOf } from "./operation";
import { ERROR_SCHEMAS, schemaRef } from "./responses";

export const INTRODUCTION = [
  "Send a token as `Authorization: Bearer`. Version 2 is the full API, and version 1 keeps the classic shape.",
  "A path may end in `.json`, which is the default, or in `.xml`. Bodies are JSON or form-encoded, up to 1 MB.",
  "PUT does the same as PATCH. Times are ISO 8601 in UTC. Fields may be added to any record.",
].join(" ");

/** Builds the OpenAPI 3.1 document from the same declarations that serve the routes. */
export function openApiDocument(sections: Record<string, Route[]>): object {
  const paths: Record<string, Record<string, object>> = {};
  const schemas: Record<string, object> = { ...ERROR_SCHEMAS };
  for (const [tag, routes] of Object.entries(sections)) {
    for (const route of routes) {
      const pathItem = (paths[pathTemplateOf(route)] ??= {});
      for (const method of route.methods)
        pathItem[method.toLowerCase()] = operationOf(route, method, tag);
      const { shape } = route.answer;
      if (shape) schemas[shape.title] ??= jsonSchema(shape.schema);
    }
  }

  const { APP_URL } = settings();
  return {
    openapi: "3.1.0",
    info: { title: "Ticketee", version: "2", description: INTRODUCTION },
    externalDocs: { url: `${APP_URL}/docs/api` },
    servers: [{ url: APP_URL }],
    tags: Object.keys(sections).map((name) => ({ name })),
    paths,
    webhooks: { entry: { post: WEBHOOK } },
    components: {
      schemas,
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer" },
        token: { type: "apiKey", in: "query", name: "token" },
      },
    },
  };
}

/** A route's path in OpenAPI's notation, such as "/api/v2/tickets/{id}". */
export function pathTemplateOf({ path }: Route): string {
  return path.replace(/:(\w+)/g, "{$1}");
}

const WEBHOOK = {
  summary: "A journal entry, signed as the Standard Webhooks specification says",
  requestBody: {
    content: {
      "application/json": {
        schema: {
          type: "object",
          required: ["type", "timestamp", "data"],
          properties: {
            type: { type: "string", examples: ["ticket.update"] },
            timestamp: { type: "string", format: "date-time" },
            data: schemaRef(entryShape.title),
          },
        },
      },
    },
  },
  responses: { "2XX": { description: "Delivered. After any other answer it is tried again." } },
};
