import { system } from "@/lib/core/permissions";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aMember, aProject, aTicket, stateId } from "@/test/factories";
import { expect, test } from "./support/fixtures";
import { button, expectNotice, field, heading, link, submit } from "./support/steps";

test("a sprint is planned, closed into the next one, and opened again", async ({ open }) => {
  const project = await aProject();
  const page = await open(
    await aMember(project, "edit tickets"),
    `/projects/${project.id}/milestones/new`,
  );
  await submit(page, "Create Milestone", {
    Name: "Sprint 1",
    "Start date": "2027-01-04",
    "Due date": "2027-01-15",
  });
  await expect(page.getByText("No tickets in this milestone")).toBeVisible();

  const milestoneId = Number(page.url().split("/").at(-1));
  await aTicket(project, { title: "Unfinished", milestoneId });
  const done = await aTicket(project, { milestoneId });
  await updateTicket(system, done.id, { stateId: await stateId("Closed") });
  await expect(page.getByText("1 done · 1 open")).toBeVisible();

  await link(page, "Close Milestone").click();
  await expect(field(page, "Name")).toHaveValue("Sprint 2");
  await expect(field(page, "Due date")).toHaveValue("2027-01-29");
  await submit(page, "Close Milestone");
  await expectNotice(page, '1 open ticket has been carried over to "Sprint 2".');
  await expect(heading(page)).toHaveText("Sprint 1");
  await expect(page.getByText("1 done · 0 open")).toBeVisible();

  await expect(page.getByText("1 done · 1 open")).toBeVisible();

  await button(page, "Undo").click();
  await expectNotice(page, '1 ticket has been brought back. "Sprint 2" has been deleted.');
  await expect(link(page, "Unfinished")).toBeVisible();
});
