import { type JsonSchema, alternatives, jsonSchema } from "./json-schema";
import { templateOf } from "./openapi/document";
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
  /** By where they go: "Query", "Body", "Answer". */
  parts: { title: string; fields: FieldReference[] }[];
}

/** A route for people to read, from the same schemas as the OpenAPI document. */
export function referenceOf(route: Route): RouteReference {
  const { summary, description, methods, answer } = route;
  const wrapper = wrapperOf(route);
  const body = route.multipart
    ? "Multipart body"
    : wrapper
      ? `Body, wrapped in ${wrapper}`
      : "Body";
  const answered = answer.shape && jsonSchema(answer.shape.schema);
  const inputs = [
    { title: "Query", fields: fieldsOf(querySchema(route)) },
    { title: body, fields: fieldsOf(bodySchema(route)) },
  ];
  const output = {
    title: `Answers ${answer.status} with ${answerOf(route)}`,
    fields: fieldsOf(answered).map((field) => ({ ...field, required: false })),
  };
  const parts = [...inputs.filter(({ fields }) => fields.length > 0), output];
  return { summary, description, methods, path: templateOf(route), parts };
}

function answerOf({ classic, answer: { form, shape, contentType } }: Route): string {
  if (!shape) return contentType ?? (form === "empty" ? "{}" : "no body");
  const record = classic ? `${shape.type}, wrapped in its type` : shape.type;
  if (form === "one or many") return `the ${record}, or an array of them`;
  return form === "record" ? `the ${record}` : `an array of ${record}`;
}

function fieldsOf(schema: JsonSchema | undefined): FieldReference[] {
  return Object.entries((schema?.properties ?? {}) as Record<string, JsonSchema>).map(
    ([name, field]) => ({
      name,
      type: typeOf(field),
      required: schema?.required?.includes(name) ?? false,
      description: field.description,
    }),
  );
}

function typeOf(schema: JsonSchema): string {
  const words = alternatives(schema).map(({ type, format, items, properties, enum: choices }) => {
    if (choices) return choices.map((choice) => JSON.stringify(choice)).join(" | ");
    if (type === "array") return `[${typeOf(items as JsonSchema)}]`;
    return properties ? `{${Object.keys(properties).join(", ")}}` : (format ?? type ?? "any");
  });
  return [...new Set(words)].join(" | ");
}
