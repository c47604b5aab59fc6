import { XMLValidator } from "fast-xml-parser";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { ROUTES } from "@/lib/channels/api/routes";
import { aToken } from "@/test/api";
import { bearer, call } from "../support/api";
import { expect, test } from "../support/fixtures";
import { loadTables } from "./inventory";
import { outcomeOf, tryAll } from "./try-all";
import { type World, buildWorld, unique } from "./world";

// Tries every route that the API declares with the token of each kind of person, and checks the
// behaviour that all routes share. `call` checks every answer against the OpenAPI document.

test.setTimeout(480_000);

const { api } = await loadTables();
const guarded = ROUTES.filter(({ open }) => !open);

test("every API route is in a table", () => {
  expect(Object.keys(api).sort()).toEqual(ROUTES.map(({ name }) => name).sort());
});

test("API routes admit only their audience, and a refusal changes nothing", async () => {
  let world: World;
  for (const { name, methods } of ROUTES) {
    world ??= await worldWithTokens();
    for (const method of methods) {
      await tryAll(`${name} by ${method}`, api[name][0], world, async (headers) => {
        const [path, body] = await targetOf(name, world);
        return async () => {
          const { status, text } = await call(method, path, body, headers);
          return { outcome: outcomeOf(status), body: text };
        };
      });
    }
    if (methods.includes("DELETE")) world = undefined;
  }
});

test("a cookie opens no route, and a read-only token only those that read", async () => {
  const world = await buildWorld();
  const readOnly = bearer(await aToken(world.admin, { readOnly: true }));
  for (const {
    name,
    methods: [method],
  } of guarded) {
    const [path, body] = await targetOf(name, world);
    expect.soft((await call(method, path, body, world.headers.admin)).status, name).toBe(401);
    expect
      .soft((await call(method, path, body, readOnly)).status, name)
      .toBe(method === "GET" ? 200 : 403);
  }
});

test("every GET has an ETag and answers 304, and its records come as XML too", async () => {
  const world = await worldWithTokens();
  for (const { name, answer } of ROUTES.filter(({ methods }) => methods.includes("GET"))) {
    const [path] = await targetOf(name, world);
    const etag = (await call("GET", path, undefined, world.headers.admin)).headers.get("etag");
    const again = await call("GET", path, undefined, {
      ...world.headers.admin,
      "if-none-match": etag,
    });
    expect.soft([again.status, again.text], name).toEqual([304, ""]);

    if (!answer.shape || name.includes("/json/")) continue;
    const xml = await call("GET", path.replace(/\?|$/, ".xml$&"), undefined, {
      ...world.headers.admin,
      "if-none-match": etag,
    });
    expect.soft([xml.status, XMLValidator.validate(xml.text)], name).toEqual([200, true]);
  }
});

test("every POST can be repeated under an Idempotency-Key", async () => {
  const world = await worldWithTokens();
  for (const { name } of ROUTES.filter(({ methods }) => methods.includes("POST"))) {
    const [path, body] = await targetOf(name, world);
    const post = async (key: string) => {
      const answer = await call("POST", path, body, {
        ...world.headers.admin,
        "idempotency-key": key,
      });
      return [answer.status, answer.body?.id ?? answer.body, await db().$count(journalEntries)];
    };
    const key = unique();
    const first = await post(key);
    expect.soft(first[0], name).toBeLessThan(300);
    expect.soft(await post(key), name).toEqual(first);
  }
});

async function worldWithTokens(): Promise<World> {
  const world = await buildWorld();
  for (const person of Object.keys(world.headers).filter((name) => name !== "visitor")) {
    world.headers[person] = bearer(await aToken(world[person]));
  }
  return world;
}

async function targetOf(name: string, world: World): Promise<[string, unknown?]> {
  const target = await api[name][1](world);
  return typeof target === "string" ? [target] : target;
}
