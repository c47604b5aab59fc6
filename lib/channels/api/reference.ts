import { type JsonSchema, alternatives, jsonSchema } from "./json-schema";
import { pathTemplateOf } from "./openapi/document";
import { bodySchema, querySchema } from "./openapi/operation";
import { type Route, wrapperOf } from "./route";

export interface FieldReference {
  name: string;
  type: string;
  required: boolean;
  description?: string;
}

export interface RouteReference extends Pick<Route, "summary" | "description" | "methods"> {
  path: string;
  /** The route's fields, grouped into the query, the request body and the response. */
  parts: { title: string; fields: FieldReference[] }[];
}

/** Describes a route for the API reference page, from the same schemas as the OpenAPI document. */
export function referenceOf(route: Route): RouteReference {
  const { summary, description, methods, answer } = route;
  const wrapper = wrapperOf(route);
  const bodyTitle = route.multipart
    ? "Multipart body"
    : wrapper
      ? `Body, wrapped in ${wrapper}`
      : "Body";
  const responseSchema = answer.shape && jsonSchema(answer.shape.schema);
  const inputs = [
    { title: "Query", fields: fieldsOf(querySchema(route)) },
    { title: bodyTitle, fields: fieldsOf(bodySchema(route)) },
  ];
  const output = {
    title: `Answers ${answer.status} with ${describeAnswer(route)}`,
    fields: fieldsOf(responseSchema).map((field) => ({ ...field, required: false })),
  };
  const parts = [...inputs.filter(({ fields }) => fields.length > 0), output];
  return { summary, description, methods, path: pathTemplateOf(route), parts };
}

function describeAnswer({ classic, answer: { form, shape, contentType } }: Route): string {
  if (!shape) return contentType ?? (form === "empty" ? "{}" : "no body");
  const record = classic ? `${shape.type}, wrapped in its type` : shape.type;
  if (form === "one or many") return `the ${record}, or an array of them`;
  return form === "record" ? `the ${record}` : `an array of ${record}`;
}

function fieldsOf(schema: JsonSchema | undefined): FieldReference[] {
  return Object.entries((schema?.properties ?? {}) as Record<string, JsonSchema>).map(
    ([name, field]) => ({
      name,
      type: describeType(field),
      required: schema?.required?.includes(name) ?? false,
      description: field.description,
    }),
  );
}

function describeType(schema: JsonSchema): string {
  const typeNames = alternatives(schema).map(
    ({ type, format, items, properties, enum: choices }) => {
      if (choices) return choices.map((choice) => JSON.stringify(choice)).join(" | ");
      if (type === "array") return `[${describeType(items as JsonSchema)}]`;
      return properties ? `{${Object.keys(properties).join(", ")}}` : (format ?? type ?? "any");
    },
  );
  return [...new Set(typeNames)].join(" | ");
}
