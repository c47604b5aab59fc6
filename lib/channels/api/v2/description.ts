import { raw } from "../answers";
import { entityTag } from "../entity-tags";
import { JSON_FORMAT, respond } from "../formats";
import { openApiDocument } from "../openapi/document";
import { type Route, route } from "../route";

/**
 * The route that serves the OpenAPI document. `sections` is a function because the list of routes
 * includes this one.
 */
export function descriptionRoute(sections: () => Record<string, Route[]>): Route {
  let text: string | undefined;
  return route("GET", "/api/v2/openapi.json", {
    summary: "This description, as OpenAPI 3.1",
    open: true,
    answer: raw("application/json"),
    async handle() {
      text ??= JSON.stringify(openApiDocument(sections()));
      return respond(JSON_FORMAT, text, { headers: { etag: entityTag(text) } });
    },
  });
}
