import type { Page } from "@playwright/test";
import { aMember, aProject, aTicket } from "@/test/factories";
import { expect, test } from "./support/fixtures";
import { expectAccessibleLayout } from "./support/looks";
import { button, confirm, expectNotice, field, ready } from "./support/steps";

// The popover, the list box and the toaster, where our code adapts the library under them.

const searchBox = (page: Page) => page.getByRole("combobox", { name: "Search this project" });
const highlighted = (page: Page) => page.getByRole("option", { selected: true });

async function aProjectWithTickets() {
  const project = await aProject();
  await aTicket(project, { tags: "design, ui" });
  const ticket = await aTicket(project);
  return { user: await aMember(project, "manage"), path: `/projects/${project.id}`, ticket };
}

test("a popover takes the focus, gives it back, and closes when it is left", async ({ open }) => {
  const { user, path } = await aProjectWithTickets();
  const page = await open(user, path);
  const [panel, priority] = [page.getByRole("dialog"), button(page, "Priority")];
  await ready(page);

  await priority.press("Enter");
  await expect(field(panel, "Narrow the choices")).toBeFocused();
  await expect(panel.getByRole("option")).toHaveCount(4);
  await expectAccessibleLayout(page, "filter-menu");
  await page.keyboard.press("Escape");
  await expect(panel).toHaveCount(0);
  await expect(priority).toBeFocused();

  await priority.click();
  await expect(panel).toBeVisible();
  await priority.click();
  await expect(panel).toHaveCount(0);
  await priority.click();
  await button(page, "Search syntax").click();
  await expect(priority).toHaveAttribute("aria-expanded", "false");
  await expect(panel).toContainText("was:Closed");
  await expectAccessibleLayout(page, "search-help");
  await searchBox(page).click({ position: { x: 40, y: 10 } });
  await expect(panel).toHaveCount(0);
  await expect(searchBox(page)).toBeFocused();

  await priority.press("Enter");
  await page.keyboard.type("urg");
  await expect(highlighted(page)).toHaveText("urgent");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/priority%3Aurgent$/);
  await expect(priority).toBeFocused();
});

test("a popover that could not be loaded says so, and opens at the next try", async ({ open }) => {
  const { user, path } = await aProjectWithTickets();
  const page = await open(user, path, {});
  await ready(page);

  await page.context().setOffline(true);
  await button(page, "Search syntax").click();
  await expectNotice(page, "could not be reached");
  await page.context().setOffline(false);
  await button(page, "Search syntax").click();
  await expect(page.getByRole("dialog")).toContainText("was:Closed");
});

test("only arrow keys highlight a suggestion, and other keys edit the text", async ({ open }) => {
  const { user, path } = await aProjectWithTickets();
  const page = await open(user, path);
  const [search, options] = [searchBox(page), page.getByRole("option")];
  await ready(page);

  await search.click();
  await expect(options.first()).toBeVisible();
  await search.press("ArrowUp");
  await expect(highlighted(page)).toHaveText(await options.last().textContent());
  await expect(highlighted(page)).toBeInViewport({ ratio: 1 });
  await search.press("ArrowDown");
  await expect(search).toHaveAttribute(
    "aria-activedescendant",
    await options.first().getAttribute("id"),
  );
  await expectAccessibleLayout(page, "suggestions");

  await search.pressSequentially("tag:");
  await expect(options).toHaveText([/design/, /ui/]);
  for (const key of ["ArrowDown", "ArrowDown", "Tab"]) await search.press(key);
  await expect(search).toHaveValue("tag:ui ");
  await expect(search).toBeFocused();

  await search.fill("a");
  await search.press("Home");
  await search.pressSequentially("t");
  await expect(search).toHaveValue("ta");
  await options.first().hover();
  await search.press("Enter");
  await expect(page).toHaveURL(/\?search=ta$/);
});

test("a toast with Undo outlasts time and Escape, and a plain one goes", async ({ open }) => {
  const { user, ticket } = await aProjectWithTickets();
  const page = await open(user, `/tickets/${ticket.id}`, {});
  await page.clock.install();
  await confirm(page, button(page, "Delete Ticket"));
  await expect(button(page, "Undo")).toBeVisible();
  await expectAccessibleLayout(page, "toast");
  await page.setViewportSize({ width: 360, height: 800 });
  await expect(page.getByText("Ticket has been deleted.")).toBeInViewport({ ratio: 1 });

  await page.mouse.move(0, 0);
  await page.clock.fastForward(60_000);
  await searchBox(page).focus();
  await page.keyboard.press("Escape");
  for (const key of ["F8", "Tab", "Tab"]) await page.keyboard.press(key);
  await expect(button(page, "Undo")).toBeFocused();
  await page.keyboard.press("Enter");
  await expectNotice(page, "Ticket has been restored.");
  await expect(searchBox(page)).toBeFocused();

  await button(page, "Dismiss").focus();
  await page.clock.runFor(9000);
  await expect(button(page, "Dismiss")).toBeFocused();
  await searchBox(page).focus();
  await page.clock.runFor(9000);
  await expect(button(page, "Dismiss")).toHaveCount(0);
});
