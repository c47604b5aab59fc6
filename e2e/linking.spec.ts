import { aMember, aProject, aTicket } from "@/test/factories";
import { expect, test } from "./support/fixtures";
import { button, choose, expectNotice, field, link, ready } from "./support/steps";

test("a ticket gets sub-tickets and a blocker, is closed with them, and is marked as a duplicate", async ({
  open,
}) => {
  const project = await aProject({ minDescription: 0 });
  const epic = await aTicket(project, { title: "Checkout", description: "- [ ] Pay by card" });
  const other = await aTicket(project, { title: "Sign the contract" });
  const user = await aMember(project, "create tickets", "edit tickets", "change states");
  const page = await open(user, `/projects/${project.id}/tickets/${epic.id}`);
  const children = page.getByRole("region", { name: "Sub-tickets" });
  const dialog = page.getByRole("dialog");
  const addLink = async (kind: string, typed: string) => {
    await button(page, "Add Link").click();
    await page.getByRole("menuitem", { name: kind }).click();
    await field(dialog, "Ticket").fill(typed);
    await field(dialog, "Ticket").press("Enter");
  };

  await ready(page);
  await expect(children).toHaveCount(0);
  await button(page, "Make a sub-ticket of “Pay by card”").click();
  await expect(children.getByRole("listitem")).toHaveText([/Pay by card/]);
  await button(children, "New Sub-ticket").click();
  const title = field(page.getByRole("group", { name: "New sub-ticket" }), "Title");
  await title.fill("Send a receipt");
  await title.press("Enter");
  await expect(children).toContainText("0 of 2 done");
  await expect(title).toHaveValue("");
  await expect(title).toBeFocused();
  await title.press("Escape");

  await addLink("Blocked by", "contract");
  await expect(link(page, `Blocked by #${other.id}`)).toBeVisible();
  await addLink("Blocks", `#${other.id}`);
  await expect(dialog.getByRole("alert")).toContainText("would make a circle");
  await button(dialog, "Cancel").click();

  await choose(page, "State", "Closed");
  await expect(dialog).toContainText(`#${epic.id} has 2 open sub-tickets.`);
  await button(dialog, "Close Them Too").click();
  await expectNotice(page, "2 sub-tickets have been closed too.");
  await expect(children).toContainText("2 of 2 done");
  await button(page, "Undo").click();
  await expect(children).toContainText("0 of 2 done");

  await addLink("Mark as duplicate", new URL(`/tickets/${other.id}`, page.url()).href);
  await button(dialog, "Mark as Duplicate").click();
  await button(dialog, "Leave Them Open").click();
  const banner = page.getByRole("region", { name: "Duplicate", exact: true });
  await expect(banner).toContainText("Sign the contract");
  await button(page, "Undo").click();
  await expect(banner).toHaveCount(0);
  await expect(link(page, `Blocked by #${other.id}`)).toBeVisible();
});
