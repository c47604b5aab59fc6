import { Validator } from "@seriousme/openapi-schema-validator";
import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { apiRequestCounts, tickets } from "@/db/schema";
import { TICKET, aMember, aProject, aTicket, aUser, anAdmin } from "@/test/factories";
import { snapshot } from "@/test/snapshot";
import { apiAs, bearer, call, send } from "../support/api";
import { ADMIN, expect, test } from "../support/fixtures";
import { startInstallation } from "../support/installation";

const JSON_TYPE = { "content-type": "application/json" };

test("the API description is valid OpenAPI 3.1, and needs no token", async () => {
  const validator = new Validator();
  expect(await validator.validate((await call("GET", "/api/v2/openapi.json")).body)).toEqual({
    valid: true,
  });
  expect(validator.version).toBe("3.1");
});

test("a request that the API cannot serve is refused in the API's error format", async () => {
  const api = await apiAs(await anAdmin());
  const large = JSON.stringify({ title: "x".repeat(1024 * 1024) });
  const cases = [
    [400, "{", JSON_TYPE],
    [400, "[]", JSON_TYPE],
    [400, Buffer.from([123, 34, 255, 34, 58, 49, 125]), JSON_TYPE],
    [413, large, JSON_TYPE],
    [413, new Blob([large]).stream(), JSON_TYPE],
    [415, "<project/>", { "content-type": "application/xml" }],
    [422, `{"title":${"[".repeat(100_000)}${"]".repeat(100_000)}}`, JSON_TYPE],
    [201, '{"title":"As curl sends it"}', { "content-type": "application/x-www-form-urlencoded" }],
  ] as const;
  for (const [status, body, headers] of cases)
    expect((await api.post("projects", body, headers)).status).toBe(status);

  for (const path of [
    "/api",
    "/api/v2",
    "/api/v2/nowhere",
    "/api/v9/projects",
    "/api/v2/projects.csv",
    "/api/v2/%E0",
  ]) {
    expect(await send("GET", path), path).toMatchObject({
      status: 404,
      body: { error: expect.any(String) },
    });
  }
  const wrong = await send("DELETE", "/api/v2/me");
  expect([wrong.status, wrong.headers.get("allow")]).toEqual([405, "GET, HEAD"]);
  expect(await send("HEAD", "/api/v2/me", undefined, bearer(api.token))).toMatchObject({
    status: 200,
    text: "",
  });
});

test("an Idempotency-Key makes one record of ten requests, per user, and fits only its request", async () => {
  const project = await aProject();
  const [api, other] = [
    await apiAs(await aMember(project, "create tickets")),
    await apiAs(await anAdmin()),
  ];
  const [path, key] = [`projects/${project.id}/tickets`, { "idempotency-key": "the-key" }];
  const input = { ...TICKET, title: "Only once" };

  expect((await api.post(path, {}, key)).status).toBe(422);
  const answers = await Promise.all(Array.from({ length: 10 }, () => api.post(path, input, key)));
  expect(new Set(answers.map(({ status, body }) => `${status} ${body.id}`))).toEqual(
    new Set([`201 ${answers[0].body.id}`]),
  );
  expect((await api.post(path, TICKET, key)).body.fields).toEqual({
    idempotency_key: ["has already been used for a different request"],
  });
  expect((await other.post(path, input, key)).status).toBe(201);
  expect(await db().$count(tickets, eq(tickets.projectId, project.id))).toBe(2);
  expect((await snapshot(db())).submissions).not.toMatch(/Only once|the-key/);
});

test("an ETag stops matching when the record changes", async () => {
  const api = await apiAs(await anAdmin());
  const path = `tickets/${(await aTicket(await aProject())).id}`;
  const known = { "if-none-match": `"other", ${(await api.get(path)).headers.get("etag")}` };
  expect((await api.get(path, known)).status).toBe(304);
  await api.patch(path, { priority: "low" });
  expect((await api.get(path, known)).status).toBe(200);
});

test("at a limit of 100, exactly 100 requests pass over two nodes and both versions", async ({
  app,
}) => {
  const limited = { ...ADMIN, DATABASE_URL: app.databaseUrl, API_RATE_LIMIT: "100" };
  const nodes = await Promise.all([startInstallation(limited), startInstallation(limited)]);
  try {
    const user = await aUser();
    const { token } = await apiAs(user);
    const ask = (index: number, as = token) =>
      send(
        "GET",
        nodes[index % 2].url + (index % 3 ? "/api/v2/me" : "/api/v1/projects"),
        undefined,
        bearer(as),
      );
    const answers = await Promise.all(Array.from({ length: 120 }, (_, index) => ask(index)));

    const left = answers
      .filter(({ status }) => status === 200)
      .map(({ headers }) => Number(headers.get("x-ratelimit-remaining")));
    expect(left.sort((a, b) => a - b)).toEqual([...Array(100).keys()]);
    const { status, body, headers } = await ask(0);
    expect([status, body, headers.get("x-ratelimit-limit")]).toEqual([
      429,
      { error: "Rate limit exceeded." },
      "100",
    ]);
    expect(headers.get("retry-after")).toMatch(/^[1-9]\d*$/);
    expect((await ask(0, (await apiAs(await aUser())).token)).status).toBe(200);

    await db()
      .update(apiRequestCounts)
      .set({ resetsAt: new Date(0) })
      .where(eq(apiRequestCounts.userId, user.id));
    expect((await ask(1)).headers.get("x-ratelimit-remaining")).toBe("99");
  } finally {
    await Promise.all(nodes.map((node) => node.stop()));
  }
});
