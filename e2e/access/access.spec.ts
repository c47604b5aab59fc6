import { expect, test } from "../support/fixtures";
import { inventory, loadTables } from "./inventory";
import { type Answer, outcomeOf, tryAll } from "./try-all";
import { buildWorld } from "./world";

// Tries every page, action and route over HTTP as each kind of person who should be kept out, and
// then as an admin, which shows that the refusals were not due to a wrong address or wrong input.

test.setTimeout(480_000);

const tables = await loadTables();

test("every page, action and route is in a table", () => {
  const { pages, actions, routes } = inventory();
  expect(Object.keys(tables.pages).sort()).toEqual(pages.sort());
  expect(Object.keys(tables.actions).sort()).toEqual(actions.map(({ name }) => name).sort());
  expect(Object.keys(tables.routes).sort()).toEqual(routes.sort());
});

test("pages admit only their audience", async ({ app }) => {
  const world = await buildWorld();
  for (const [name, [rule, target]] of Object.entries(tables.pages)) {
    await tryAll(name, rule, world, async (headers) => {
      const url = app.url + (await target(world));
      return () => request(url, { headers });
    });
  }
});

test("routes admit only their audience", async ({ app }) => {
  const world = await buildWorld();
  for (const [name, [rule, target]] of Object.entries(tables.routes)) {
    await tryAll(name, rule, world, async (headers) => {
      const { path, ...init } = await target(world);
      return () =>
        request(app.url + path, {
          method: name.split(" ")[0],
          ...init,
          headers: { origin: app.url, ...headers, ...init.headers },
        });
    });
  }
});

test("actions admit only their audience, and a refusal changes nothing", async ({ app }) => {
  for (const { id, name, page } of inventory().actions) {
    const [rule, target] = tables.actions[name];
    // An action may sign people out or take the project away, so each has a world of its own.
    const world = await buildWorld();
    await tryAll(name, rule, world, async (headers) => {
      const body = JSON.stringify(await target(world));
      return () =>
        callAction(app.url + page, { ...headers, "next-action": id }, body, rule === "anyone");
    });
  }
});

async function request(url: string, init: RequestInit): Promise<Answer> {
  const response = await fetch(url, { ...init, redirect: "manual" });
  const location = response.headers.get("location") ?? "";
  const outcome = location.includes("/users/sign_in") ? "sign in" : outcomeOf(response.status);
  // An event stream never ends by itself.
  const endless = response.headers.get("content-type")?.includes("event-stream");
  return {
    outcome,
    body: location + (endless ? ((await response.body.cancel()) ?? "") : await response.text()),
  };
}

/** With `anyAnswer`, any response counts as ok: the tables have no valid input for public actions. */
async function callAction(
  url: string,
  headers: Record<string, string>,
  body: string,
  anyAnswer: boolean,
): Promise<Answer> {
  const response = await fetch(url, {
    method: "POST",
    redirect: "manual",
    headers: { ...headers, origin: new URL(url).origin, accept: "text/x-component" },
    body,
  });
  const text = await response.text();
  if (response.status >= 400) return { outcome: `status ${response.status}`, body: text };

  const refusal = anyAnswer ? undefined : /^\w+:\{"message":"(.*?)"[,}]/m.exec(text)?.[1];
  const kinds = {
    "sign in": /^(You are signed out|Your account has been archived)/,
    "not found": /could not be found\.$/,
    forbidden: /^You (cannot|can only|must|need)/,
  };
  return {
    outcome: refusal
      ? (Object.keys(kinds).find((kind) => kinds[kind].test(refusal)) ?? refusal)
      : "ok",
    body: text,
  };
}
