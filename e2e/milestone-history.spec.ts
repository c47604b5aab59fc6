import { system } from "@/lib/core/permissions";
import { DAY_MS, utcDay } from "@/lib/platform/time/days";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aMember, aMilestone, aProject, aTicket, stateId } from "@/test/factories";
import { dateEntriesOf } from "@/test/milestones/clock";
import { expect, test } from "./support/fixtures";
import { heading, submit } from "./support/steps";

test("a day on the chart, or in the date field, opens the look back", async ({ open }) => {
  const project = await aProject();
  const member = await aMember(project, "edit tickets", "change states");
  const { id } = await aMilestone(project);
  const ticket = await aTicket(project, { title: "Planned", milestoneId: id });
  const start = new Date(Date.now() - 5 * DAY_MS);
  await dateEntriesOf(project, start);
  await updateTicket(member, ticket.id, { stateId: await stateId("Closed") });
  await aTicket(project, { title: "Late", milestoneId: id }, system);

  const page = await open(member, `/projects/${project.id}/milestones/${id}`);
  await page.getByTitle("0 of 1 ticket done").first().click();
  await expect(page).toHaveURL(new RegExp(`past\\?day=${utcDay(start)}$`));
  await expect(page.getByRole("group", { name: "New" })).toContainText("Planned");
  await expect(page.getByRole("group", { name: "Added" })).toContainText("Late");
  await expect(page.getByRole("group", { name: "Finished" })).toContainText(
    `${member.name} finished it`,
  );

  await submit(page, "Look Back", { Day: utcDay(start.getTime() + 5 * DAY_MS) });
  await expect(page.getByRole("group", { name: "Closed" })).toContainText("Planned");
  await expect(heading(page)).toContainText("Look back at");
});
