import { apiName } from "@/lib/channels/api/names";
import { ROUTES } from "@/lib/channels/api/routes";
import { apiAs, bearer, send } from "../support/api";
import { expect, test } from "../support/fixtures";
import { loadTables } from "./inventory";
import { buildWorld } from "./world";

test("no id, parameter or field gives a 500", async () => {
  test.setTimeout(120_000);
  const { api: rows } = await loadTables();
  const world = await buildWorld();
  const { token } = await apiAs(world.admin);
  const values = [null, "a\u0000\ud800", 1e20, { toString: 1 }, [[]]];
  const failures = [];
  const attempt = async (method: string, path: string, body?: object) => {
    const { status } = await send(method, path, body, bearer(token));
    if (status >= 500) failures.push(`${method} ${path} ${JSON.stringify(body)}`);
  };

  for (const {
    name,
    methods: [method],
    path: template,
    query,
    body,
    renames,
    multipart,
  } of ROUTES) {
    const tries = ["99999999999999999999", "%00"].map((id) =>
      attempt(method, template.replace(/:\w+/g, id)),
    );
    if (method !== "DELETE" && !multipart) {
      const [path, valid] = [await rows[name][1](world)].flat() as [string, object];
      const keys = [
        "page",
        "per_page",
        ...Object.keys(query?.shape ?? {}).map((key) => apiName(key)),
      ];
      for (const value of method === "GET" ? ["%00%FF", "2147483647", "0000-00-00"] : []) {
        tries.push(
          attempt(
            method,
            `${path.split("?")[0]}?${keys.map((key) => `${key}=${value}`).join("&")}`,
          ),
        );
      }
      for (const field of Object.keys(body?.shape ?? {}).map((key) => apiName(key, renames))) {
        const flat = name.includes("/v1/") ? Object.values(valid)[0] : valid;
        tries.push(...values.map((value) => attempt(method, path, { ...flat, [field]: value })));
      }
    }
    await Promise.all(tries);
  }
  expect(failures).toEqual([]);
});
