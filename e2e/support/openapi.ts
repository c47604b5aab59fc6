// Playwright's `expect` is avoided here, because it reports each of these thousands of checks as a step.
import assert from "node:assert/strict";
import addFormats from "ajv-formats";
import { Ajv2020 } from "ajv/dist/2020.js";

const descriptions = new Map<string, ReturnType<typeof load>>();

/** Fails unless the installation's own OpenAPI document describes this answer, to the last field. */
export async function expectDescribed(method: string, url: URL, status: number, body: unknown) {
  if (!descriptions.has(url.origin)) descriptions.set(url.origin, load(url.origin));
  const { document, ajv } = await descriptions.get(url.origin);

  const request = `${method} ${url.pathname} ${status}`;
  const bare = (path: string) => path.replace(/\.(json|xml)$/, "");
  const template = Object.keys(document.paths).find((path) =>
    new RegExp(`^${bare(path).replace(/\{\w+\}/g, "[^/]+")}$`).test(bare(url.pathname)),
  );
  const response = document.paths[template]?.[method.toLowerCase()]?.responses[status];
  assert.ok(response, `${request} is not documented`);
  if (body === undefined) return;

  const content = response.content?.["application/json"];
  assert.ok(content, `${request} is not documented as JSON`);
  if (!content.schema) return;
  const pointer = [
    "paths",
    template.replaceAll("/", "~1"),
    method.toLowerCase(),
    "responses",
    status,
  ];
  const validate = ajv.getSchema(
    `api#/${pointer.map(encodeURIComponent).join("/")}/content/application~1json/schema`,
  );
  assert.ok(
    validate(body),
    `${request} does not fit its schema: ${JSON.stringify(validate.errors)}`,
  );
}

async function load(origin: string) {
  const text = await (await fetch(`${origin}/api/v2/openapi.json`)).text();
  // The document allows fields to be added later. Tests reject any field that it does not list.
  const document = JSON.parse(text, (_, value) =>
    value?.type === "object" ? { additionalProperties: false, ...value } : value,
  );
  return { document, ajv: addFormats(new Ajv2020({ strict: false })).addSchema(document, "api") };
}
