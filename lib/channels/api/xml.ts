import { cleanText } from "@/lib/platform/text/clean";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Serializes a value as Rails does: dashed names, and a `type` on all but strings and objects. */
export function element(name: string, value: unknown): string {
  const tag = dashed(name);
  const typedElement = (type: string, content: unknown): string =>
    `<${tag} type="${type}">${content}</${tag}>`;

  if (value == null) return `<${tag} nil="true"/>`;
  if (value instanceof Date) return typedElement("datetime", value.toISOString());
  if (Array.isArray(value)) {
    return typedElement("array", value.map((item) => element(singular(name), item)).join(""));
  }
  switch (typeof value) {
    case "boolean":
      return typedElement("boolean", value);
    case "number":
      return typedElement(Number.isInteger(value) ? "integer" : "float", value);
    case "object": {
      const fields = Object.entries(value).filter(([, field]) => field !== undefined);
      return `<${tag}>${fields.map(([key, field]) => element(key, field)).join("")}</${tag}>`;
    }
    default: {
      const text = cleanText(String(value)).replace(/[&<>]/g, (character) => ESCAPES[character]!);
      return name.endsWith("_on") ? typedElement("date", text) : `<${tag}>${text}</${tag}>`;
    }
  }
}

/** The opening and closing tags for a list of records of this type. */
export function listTags(type: string): [string, string] {
  const tag = dashed(`${type.replace(/y$/, "ie")}s`);
  return [`<${tag} type="array">`, `</${tag}>`];
}

function singular(name: string): string {
  return name.endsWith("s") ? name.replace(/ies$/, "ys").slice(0, -1) : "item";
}

function dashed(name: string): string {
  return name.replaceAll("_", "-");
}
