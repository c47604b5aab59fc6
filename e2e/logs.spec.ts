import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { issueLink } from "@/lib/accounts/auth/links";
import { signerFor } from "@/lib/accounts/mail-keys/tokens";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { aToken } from "@/test/api";
import { aMember, aProject, aTicket, anAdmin } from "@/test/factories";
import { bearer, send } from "./support/api";
import { cookieFor, expect, test } from "./support/fixtures";
import { expectAccessibleLayout } from "./support/looks";
import { linesAbout, logOf } from "./support/processes";
import { heading, submit } from "./support/steps";

const PASSWORD = "a passphrase of Ada's";
const SECRET = "hunter2";

// This file needs its own installation, because it breaks tables on purpose.
test.use({
  environment: {
    ADMIN_EMAIL: "logs@example.com",
    ADMIN_PASSWORD: PASSWORD,
    AUTH_GITHUB_ID: "ticketee",
    AUTH_GITHUB_SECRET: "the provider's secret",
    // The callback below is refused before the provider is contacted.
    AUTH_GITHUB_URL: "http://provider.invalid",
  },
});

test.afterEach(({ app }) => {
  const plain = app.output().match(/^[^{\n].*/gm);
  expect(plain).toEqual([`Ticketee is running at ${app.url}`]);
  for (const secret of [PASSWORD, SECRET]) expect(app.output()).not.toContain(secret);
});

test("a request is one line, under the id that its response carries", async ({ app }) => {
  const answer = await send("GET", "/users/sign_in?return_to=/x", undefined, {
    "x-request-id": "chosen by the client",
  });
  const [line, ...more] = await linesAbout(app, answer);
  expect(line).toEqual({
    level: "info",
    time: expect.stringMatching(/^\d{4}-.*Z$/),
    pid: app.pid,
    requestId: expect.stringMatching(/^[\da-f-]{36}$/),
    method: "GET",
    path: "/users/sign_in",
    status: 200,
    ms: expect.any(Number),
    queries: 1,
    client: expect.stringMatching(/^(127\.0\.0\.1|::1)$/),
    msg: "request",
  });
  expect(more).toEqual([]);
});

test("no token, code or password that is sent reaches the log", async ({ app, open }) => {
  const project = await aProject();
  const [user, ticket] = [await aMember(project), await aTicket(project, { title: SECRET })];
  const cookie = await cookieFor(user);
  const api = await aToken(user);
  const reset = await issueLink(db(), "reset", { userId: user.id, email: user.email });
  const leave = (await signerFor(db(), user))("leave ticket", ticket.id);

  const page = await open(null, "/users/sign_in");
  await submit(page, "Sign in", { Email: "logs@example.com", Password: PASSWORD });
  await expect(heading(page)).not.toHaveText("Sign in");
  for (const path of [
    ...["/setup", "/users/password/edit", "/users/confirmation", "/users/invitation"].flatMap(
      (link) => [`${link}?token=${reset}`, `${link}/${reset}`, `${link}%3Ftoken=${reset}`],
    ),
    `/unsubscribe?token=${leave}`,
    `/unsubscribe/${leave}`,
    `/users/sign_in?return_to=${encodeURIComponent(`/account/address?token=${reset}`)}`,
    `/api/v1/projects?token=${api}`,
    `/api/v1/projects/${api}`,
    `/api/auth/callback/github?code=${SECRET}&state=${SECRET}`,
    `/projects/${project.id}/tickets/${ticket.id}-${SECRET}`,
  ]) {
    const headers = { ...bearer(api), cookie: `${cookie.name}=${cookie.value}` };
    await linesAbout(app, await send("GET", path, undefined, headers));
  }
  expect(logOf(app)).toContainEqual(expect.objectContaining({ path: "/unsubscribe", status: 200 }));
  for (const secret of [api, reset, leave, cookie.value])
    expect(app.output()).not.toContain(secret);
});

test("an error in a page, an action, the API or a job is logged with its id", async ({
  app,
  open,
}) => {
  const admin = await anAdmin();
  const page = await open(admin, "/projects/new");
  page.context().removeAllListeners("console");
  const { name, value } = await cookieFor(admin);
  const token = await aToken(admin);

  await db().execute(sql`alter table projects rename to gone`);
  try {
    const posted = page.waitForResponse((response) => response.request().method() === "POST");
    await submit(page, "Create Project", { Name: SECRET });
    for (const answer of [
      { headers: new Headers((await posted).headers()) },
      await send("GET", `/search?search=${SECRET}`, undefined, { cookie: `${name}=${value}` }),
      await send("POST", "/api/v2/projects", { title: SECRET }, bearer(token)),
    ]) {
      expect(await linesAbout(app, answer)).toContainEqual(
        expect.objectContaining({
          level: "error",
          msg: 'A database query failed: relation "projects" does not exist',
          error: expect.objectContaining({ message: expect.stringContaining("$1") }),
        }),
      );
    }

    // React reports the page's failure too.
    page.context().removeAllListeners("weberror");
    await page.goto("/projects");
    await expect(heading(page)).toHaveText("This page could not be shown.");
    await expectAccessibleLayout(page, "error");
  } finally {
    await db().execute(sql`alter table gone rename to projects`);
  }

  await enqueue(db(), "deriveFiles", { key: SECRET }, { maxAttempts: 1 });
  const ofJob = () => logOf(app).filter(({ task }) => task === "deriveFiles");
  await expect.poll(ofJob).toMatchObject([
    {
      level: "error",
      jobId: expect.stringMatching(/^\d+$/),
      msg: expect.stringContaining("invalid input syntax for type uuid"),
      givenUp: true,
    },
  ]);
});

/** Waits for the request's own line, which is its last. */
