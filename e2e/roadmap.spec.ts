import { system } from "@/lib/core/permissions";
import { addRelation } from "@/lib/tracker/relations/add";
import { aMember, aMilestone, aProject, aTicket } from "@/test/factories";
import { expect, test } from "./support/fixtures";
import { button, expectNotice, ready, submit } from "./support/steps";

test("dates change by dragging, by keyboard and in a form, and a late blocker is marked", async ({
  open,
}) => {
  const project = await aProject();
  const { id: milestoneId } = await aMilestone(project, { name: "Spring" });
  const wall = await aTicket(project, {
    title: "Wall",
    milestoneId,
    startOn: "2028-03-06",
    dueOn: "2028-03-10",
  });
  const roof = await aTicket(project, {
    title: "Roof",
    milestoneId,
    startOn: "2028-03-13",
    dueOn: "2028-03-17",
  });
  await addRelation(system, wall.id, { kind: "blocks", ticketId: roof.id });
  const user = await aMember(project, "edit tickets");
  const page = await open(user, `/projects/${project.id}/roadmap?scale=weeks&from=2028-02-28`);
  await ready(page);
  const bar = (title) => page.getByRole("button", { name: `${title}: ` });
  const arrow = page.locator(`[data-arrow="${wall.id}-${roof.id}"]`);
  await expect(arrow).not.toHaveAttribute("stroke-dasharray");

  // The bar covers five days, so this pulls its end out by another five.
  const { x, y, width } = await bar("Wall").boundingBox();
  await page.mouse.move(x + width + 3, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 2 * width + 3, y + 10, { steps: 3 });
  await page.mouse.up();
  await expectNotice(page, `The dates of #${wall.id} have been changed.`);
  await expect(bar("Wall")).toHaveAccessibleName(/: 6 Mar.* to 15 Mar/);
  await expect(arrow).toHaveAttribute("stroke-dasharray");
  await expect(
    page.getByRole("img", { name: `Blocked by #${wall.id} (due too late)` }),
  ).toBeVisible();

  const keys = [
    "ArrowDown",
    "ArrowLeft",
    "Escape",
    "ArrowRight",
    "ArrowRight",
    "Shift+ArrowRight",
    "Enter",
  ];
  await bar("Wall").focus();
  for (const key of keys) await page.keyboard.press(key);
  await expectNotice(page, `The dates of #${roof.id} have been changed.`);
  await expect(bar("Roof")).toHaveAccessibleName(/: 15 Mar.* to 20 Mar/);
  await expect(arrow).not.toHaveAttribute("stroke-dasharray");
  await button(page, "Undo").click();
  await expect(bar("Roof")).toHaveAccessibleName(/: 13 Mar.* to 17 Mar/);

  await button(page, "Set dates of Spring").click();
  await submit(page.getByRole("dialog"), "Save Dates", { "Due date": "2028-03-31" });
  await expect(bar("Spring")).toHaveAccessibleName(/: Due 31 Mar/);
});
