import { aMember, aMilestone, aProject, aTicket, storedTicket } from "@/test/factories";
import { expect, test } from "./support/fixtures";
import { button, choose, expectNotice, field, ready, submit, timeline } from "./support/steps";

test("a ticket is planned in the form, the side panel and by keyboard", async ({ open }) => {
  const project = await aProject({ minDescription: 0, estimateUnit: "hours" });
  const first = await aMilestone(project, { name: "2.0" });
  await aMilestone(project, { name: "2.1", dueOn: "2899-03-04" });
  const user = await aMember(project, "create tickets", "edit tickets");
  const page = await open(user, `/projects/${project.id}/tickets/new?milestone=${first.id}`);
  await ready(page);
  await expect(field(page, "Milestone")).toHaveValue(String(first.id));
  await submit(page, "Create Ticket", { Title: "Ship it", Estimate: "2 days" });
  await expect(field(page, "Estimate")).toHaveAccessibleDescription(/in hours.*must be a number/);
  await submit(page, "Create Ticket", { Estimate: "1,5" });

  await button(page, "Estimate: 1.5 hours").click();
  await submit(page, "Save", { Estimate: "2h 15m" });
  await expect(timeline(page)).toContainText("Estimate was modified from 1.5 hours to 2.25 hours");
  await choose(page, "Milestone", "2.1 Due 4 Mar");
  await expect(timeline(page)).toContainText('Milestone was modified from "2.0" to "2.1"');
  await page.keyboard.type("m2.0\n");
  await expect(button(page, "Milestone: 2.0")).toBeVisible();
});

test("estimates are turned on in the settings, and set for many tickets", async ({ open }) => {
  const project = await aProject();
  const ticket = await aTicket(project);
  const page = await open(await aMember(project, "manage"), `/projects/${project.id}/settings`);
  await ready(page);
  await field(page, "Estimates").selectOption("In points");
  await submit(page, "Update Planning");
  await expectNotice(page, "Planning has been updated.");

  await page.goto(`/projects/${project.id}`);
  await ready(page);
  await page.keyboard.type("jx");
  await button(page.getByRole("group", { name: "Selected tickets" }), "Estimate").click();
  await submit(page.getByRole("dialog"), "Set", { Estimate: "5" });
  await expectNotice(page, "updated");
  expect((await storedTicket(ticket)).estimate).toBe(5);
});
