import { raw } from "../answers";
import { entityTag } from "../entity-tags";
import { JSON_FORMAT, respond } from "../formats";
import { openApiDocument } from "../openapi/document";
import { type Route, route } from "../route";

/** Takes a function, since this route is itself among those that it describes. */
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
