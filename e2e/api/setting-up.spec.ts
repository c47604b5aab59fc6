import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { Webhook } from "standardwebhooks";
import { aMember, aProject, aTicket, aUser } from "@/test/factories";
import { aReceiver } from "@/test/receiver";
import { bearer, call } from "../support/api";
import { ADMIN, expect, test } from "../support/fixtures";
import { ready } from "../support/steps";

test("a token is made, shown once, used and revoked on the account page", async ({ open }) => {
  const page = await open(await aUser(), "/account");
  await page.getByRole("link", { name: "API tokens" }).click();
  await page.getByLabel("Read-only").check();
  await page.getByLabel("Name", { exact: true }).fill("Dashboard");
  await page.getByRole("button", { name: "Create Token" }).click();
  const token = await page.getByRole("textbox", { name: "Token" }).inputValue();
  const row = page.getByRole("list", { name: "Tokens" }).getByRole("listitem");
  await expect(row).toContainText(/Dashboard.*Never used.*Read-only/);
  expect((await call("GET", "/api/v2/me", undefined, bearer(token))).status).toBe(200);

  await page.reload();
  await ready(page);
  await expect(row).toContainText("Last used");
  expect(await page.content()).not.toContain(token);
  await page.getByRole("button", { name: "Revoke Dashboard" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Revoke" }).click();
  await expect(page.getByText("You have none yet.")).toBeVisible();
  expect((await call("GET", "/api/v2/me", undefined, bearer(token))).status).toBe(401);
});

test("a project admin registers a webhook, reads its log and redelivers", async ({ open }) => {
  const [project, receiver] = [await aProject(), await aReceiver()];
  const page = await open(await aMember(project, "manage"), `/projects/${project.id}/settings`);
  await page.getByRole("link", { name: "Webhooks" }).click();
  await page.getByLabel("URL").fill(receiver.url);
  await page.getByRole("button", { name: "Create Webhook" }).click();
  await page.getByText("Show the secret").click();
  const secret = await page.getByRole("textbox", { name: "Secret" }).inputValue();

  await aTicket(project);
  await expect.poll(() => receiver.received.length).toBe(1);
  const [{ body, headers }] = receiver.received;
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: "ticket.create" });
  await expect(async () => {
    await page.reload();
    expect(await page.getByRole("list", { name: "Deliveries" }).innerText()).toContain(
      "Answered 204",
    );
  }).toPass();
  await ready(page);
  await page.getByRole("button", { name: /^Redeliver/ }).click();
  await expect.poll(() => receiver.received.length).toBe(2);

  await page.getByRole("button", { name: "Delete Webhook" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("Webhook has been deleted.")).toBeVisible();
});

test("the command prints a token and nothing else, with which the manual's examples run as written", async ({
  app,
}) => {
  const made = await app.cli("token", "create", "--email", ADMIN.ADMIN_EMAIL);
  expect(made).toMatchObject({ code: 0, stdout: expect.stringMatching(/^tkt_\S+\n$/) });
  expect(await app.cli("token", "create", "--email", "nobody@example.com")).toMatchObject({
    code: 1,
    stdout: "",
  });

  const receiver = await aReceiver();
  const project = await aProject();
  const env = {
    PATH: process.env.PATH,
    APP_URL: app.url,
    TOKEN: made.stdout.trim(),
    PROJECT: String(project.id),
    TICKET: String((await aTicket(project)).id),
    RECEIVER: receiver.url,
  };
  for (const page of ["using/api.md", "projects/webhooks.md"]) {
    const text = await readFile(path.join(import.meta.dirname, "../../docs", page), "utf8");
    const examples = text.match(/^curl (.*\\\n)*.*/gm);
    expect(examples, page).not.toBeNull();
    // Each example has --fail-with-body, so a refusal fails here.
    for (const example of examples) {
      expect(example).toContain("--fail-with-body");
      await promisify(execFile)("sh", ["-uc", example], { env });
    }
  }
  await aTicket(project);
  await expect.poll(() => receiver.payloads().map(({ type }) => type)).toEqual(["ticket.create"]);
});
