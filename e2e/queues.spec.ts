import { aComment, aMember, aProject } from "@/test/factories";
import { makeRequest } from "@/test/requests";
import { expect, test } from "./support/fixtures";
import { expectNotice, field, link, ready, submit } from "./support/steps";

test("a project admin turns the help desk on, and sees a request pass through the queues", async ({
  open,
}) => {
  const project = await aProject();
  const manager = await aMember(project, "manage");
  const page = await open(manager, `/projects/${project.id}/settings/desk`);
  await ready(page);
  await submit(page, "Turn On Help Desk", { "Public address": `queues-${project.id}` });
  await expectNotice(page, "Help desk has been turned on.");
  await expect(field(page, "Address")).toHaveValue(new RegExp(`\\+queues-${project.id}@`));

  await link(page, "the queues").click();
  await expect(page.getByRole("heading", { name: "Nobody is waiting for you" })).toBeVisible();
  const request = await makeRequest(project, { name: "Rita Reed" });
  await expect(page.getByRole("list", { name: "Tickets" })).toContainText("Rita Reed");
  await expect(link(page, "New 1")).toBeVisible();
  await aComment(request, manager);
  await expect(link(page, "Waiting for them 1")).toBeVisible();
});
