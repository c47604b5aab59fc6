import { system } from "@/lib/core/permissions";
import { addRelation } from "@/lib/tracker/relations/add";
import { aMember, aProject, aTicket } from "@/test/factories";
import { expect, test } from "./support/fixtures";
import { button, link, ready } from "./support/steps";

test("a list becomes a tree, which is folded and selected by keyboard", async ({ open }) => {
  const project = await aProject({ estimateUnit: "points" });
  const alone = await aTicket(project, { title: "Alone" });
  const epic = await aTicket(project, { title: "Epic" });
  const story = await aTicket(project, { title: "Story", parentId: epic.id, estimate: 3 });
  await aTicket(project, { title: "Task", parentId: story.id, estimate: 2 });
  await addRelation(system, alone.id, { kind: "blocks", ticketId: story.id });
  const page = await open(await aMember(project, "manage"), `/projects/${project.id}`);
  const rows = page.getByRole("list", { name: "Tickets" }).getByRole("listitem");
  await ready(page);

  await button(page, "Display").click();
  await page.getByLabel("Show as a tree").check();
  await expect(rows).toHaveText([/Epic.*0\/1.*5 points/, /Story.*Blocked/, /Task/, /Alone/]);
  await expect(rows.nth(2)).toHaveAttribute("aria-level", "3");
  await page.keyboard.press("Escape");

  await link(page, "Task").press("ArrowLeft");
  await expect(link(page, "Story")).toBeFocused();
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByText("1 sub-ticket is folded away.")).toBeVisible();
  await expect(page).toHaveURL(new RegExp(`layout=tree&folded=${story.id}$`));
  await page.keyboard.press("j");
  await page.keyboard.press("x");
  await expect(page.getByLabel(`Select #${alone.id}`)).toBeChecked();

  await button(page, `Sub-tickets of #${story.id}`).click();
  await expect(rows).toHaveCount(4);
  await expect(page.getByLabel(`Select #${alone.id}`)).toBeChecked();
});
