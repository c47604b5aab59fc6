import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { system } from "@/lib/core/permissions";
import { addTags } from "@/lib/tracker/tags/tag-ticket";
import { TICKET, aComment, aMember, aProject, aTicket, stateId } from "@/test/factories";
import { aTopic } from "@/test/topics";
import { expect, test } from "./support/fixtures";
import {
  button,
  confirm,
  expectNotice,
  field,
  heading,
  holdNavigation,
  link,
  ready,
  submit,
  timeline,
} from "./support/steps";

const rows = (page: Page) => page.getByRole("list", { name: "Tickets" }).getByRole("listitem");
const box = (page: Page, name: string) => page.getByRole("combobox", { name, exact: true });
const option = (page: Page, name: string) => page.getByRole("option", { name });

test("tags are typed on both forms and the side panel, and then managed", async ({ open }) => {
  const project = await aProject();
  await aTicket(project, { title: "Older", tags: "Design" });
  const page = await open(await aMember(project, "manage"), `/projects/${project.id}/tickets/new`);
  const chips = page.getByRole("group", { name: "Ticket tags" }).getByRole("link");

  await ready(page);
  await field(page, "Tags").pressSequentially("Iteration 1, iteration 1,des");
  await option(page, "Design").click();
  await field(page, "Tags").fill("unfinished");
  await submit(page, "Create Ticket", { Title: "Tagged", Description: TICKET.description });
  await expect(chips).toHaveText(["Design", "Iteration 1", "unfinished"]);

  await submit(page, "Create Comment", { Text: "One more.", Tags: "bug" });
  await expect(timeline(page)).toContainText('Tag "bug" was added');
  await field(page, "Text").fill("Half a thought");
  await addTags(system, /tickets\/(\d+)/.exec(page.url())[1], { tags: "theirs" });
  await button(page, "Remove unfinished").press("Enter");
  await expect(field(page, "Add a tag")).toBeFocused();
  await expect(timeline(page)).toContainText('Tag "unfinished" was removed');
  for (const [name, notice] of [
    ["ui", "Tag has been added."],
    ["x".repeat(51), "too long"],
  ]) {
    await field(page, "Add a tag").fill(name);
    await page.keyboard.press("Enter");
    await expectNotice(page, notice);
  }
  await expect(field(page, "Add a tag")).toHaveValue("x".repeat(51));
  await expect(chips).toHaveText(["bug", "Design", "Iteration 1", "theirs", "ui"]);
  await expect(field(page, "Text")).toHaveValue("Half a thought");

  await link(page, "Iteration 1").click();
  await expect(box(page, "Search this project")).toHaveValue('tag:"Iteration 1"');
  await expect(rows(page)).toHaveText([/Tagged/]);

  await page.goto(`/projects/${project.id}/settings/tags`);
  await link(page, "Edit bug").click();
  await submit(page, "Update Tag", { Name: "Defect", Colour: "#f00" });
  await link(page, "Edit ui").click();
  await button(page, "Merge Tag").click();
  await field(page, "Other tag").selectOption("Design");
  await button(page, "Merge").click();
  await link(page, "Edit theirs").click();
  await confirm(page, button(page, "Delete Tag"));
  await expect(page.getByRole("list", { name: "Tags" }).getByRole("listitem")).toHaveText([
    /Defect1 ticket/,
    /Design2 tickets/,
    /Iteration 1/,
    /unfinished0 tickets/,
  ]);
});

test("a search is typed, completed, clicked together, corrected and saved", async ({ open }) => {
  const project = await aProject();
  const ticket = await aTicket(project, { title: "Slow page", tags: "Iteration 1" });
  await aComment(ticket, system, "It is the <b>Café</b> menu.");
  await aTicket(project, {
    title: "Cafe hours",
    priority: "high",
    stateId: await stateId("Closed"),
  });
  const page = await open(await aMember(project), `/projects/${project.id}`);
  const search = box(page, "Search this project");
  const go = async (into, query) => {
    await into.fill(query);
    await into.press("Enter");
  };

  await ready(page);
  await go(search, "cafe");
  await expect(rows(page)).toHaveText([/Cafe hours/, /Slow page.*It is the <b>Café<\/b> menu/]);
  await expect(page.locator("mark")).toHaveText(["Cafe", "Café"]);
  await link(page, "Closed 1").click();
  await expect(search).toHaveValue("is:closed cafe");
  await button(page, "Priority").click();
  await option(page, "high").click();
  await expect(page).toHaveURL(/\?search=is%3Aclosed\+cafe\+priority%3Ahigh$/);

  await search.fill("ta");
  await expect(option(page, "tag:")).toBeVisible();
  await search.press("ArrowDown");
  await search.press("Enter");
  await option(page, "Iteration 1").click();
  await search.press("Enter");
  await expect(rows(page)).toHaveText([/Slow page/]);
  await button(page, "Save this search").click();
  await submit(page, "Save", { Name: "This sprint" });
  await expectNotice(page, "Search has been saved to your sidebar.");

  await go(box(page, "Search all projects"), "stat:closed");
  await expect(page.getByText('Search has no filter "stat:"')).toBeVisible();
  await link(page, "state:closed").click();
  await expect(rows(page)).toHaveText([/Cafe hours.*Website/]);
  await button(page, "Search syntax").click();
  await expect(page.getByRole("dialog")).toContainText("was:Closed");
  await page.keyboard.press("Escape");
  await go(box(page, "Search tickets"), "x".repeat(20_000));
  await expect(page.getByText("Search is too long (maximum is 1,000 characters).")).toBeVisible();

  await link(page, "This sprint").click();
  await button(page, "Remove “This sprint” from the sidebar").click();
  await expect(link(page, "This sprint")).toBeHidden();
  await go(search, `#${ticket.id}`);
  await expect(heading(page)).toContainText("Slow page");
});

test("results that arrive late leave alone what has been typed meanwhile", async ({ open }) => {
  const project = await aProject();
  await aTicket(project, { title: "Urgent one", priority: "high", tags: "Iteration 1" });
  await aTicket(project, { title: "Other one" });
  const page = await open(await aMember(project), `/projects/${project.id}?search=one`);
  const search = box(page, "Search this project");
  /** Asks for a page, and does something else before it arrives. */
  const whileLoading = async (ask: () => Promise<void>, meanwhile: () => Promise<void>) => {
    const before = page.url();
    const route = await holdNavigation(page, ask);
    await meanwhile();
    await route.continue();
    await expect(page).not.toHaveURL(before);
  };

  await ready(page);
  await button(page, "Priority").click();
  await whileLoading(
    () => option(page, "high").click(),
    () => search.fill("ta"),
  );
  await expect(rows(page)).toHaveText([/Urgent one/]);
  await expect(search).toHaveValue("ta");
  await expect(option(page, "tag:")).toBeVisible();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await option(page, "Iteration 1").click();
  await expect(search).toHaveValue('tag:"Iteration 1" ');

  // Text that was left unsent gives way to the next page that is asked for.
  await page.goBack();
  await expect(search).toHaveValue("one");
  await search.fill("unsent");
  await whileLoading(
    () => link(page, "Closed 0").click(),
    () => search.selectText(),
  );
  await expect(search).toHaveValue("is:closed one");
  await page.keyboard.type("x");
  await expect(search).toHaveValue("x");

  await page.goto(`/projects/${project.id}/topics?search=one`);
  await ready(page);
  const topics = page.getByRole("textbox", { name: "Search discussions" });
  await topics.fill("two");
  await whileLoading(
    () => topics.press("Enter"),
    () => page.keyboard.type(" three"),
  );
  await page.keyboard.type(" four");
  await expect(topics).toHaveValue("two three four");
});

test("a row's tags give way to its title, and an empty list to matching topics", async ({
  open,
}) => {
  const project = await aProject();
  const title = "The checkout page forgets the delivery address after a declined card payment";
  await aTicket(project, { title, tags: "checkout, payments", dueOn: "2099-01-05" });
  await aTopic(project, await aMember(project), { subject: "Pangolins" });
  const page = await open(await aMember(project, "manage"), `/projects/${project.id}`);
  await page.setViewportSize({ width: 1366, height: 768 });
  expect(await link(page, title).evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
  await expect(link(page, "payments")).toBeInViewport({ ratio: 1 });

  await page.goto(`/projects/${project.id}?search=pangolins`);
  await expect(page.getByRole("main").getByRole("heading", { level: 2 })).toHaveText([
    "In discussions",
  ]);
  await expect(page.getByText("No tickets match.")).toBeVisible();
});

test("the list loads at most 190 KiB of gzipped JavaScript", async ({ open }) => {
  const project = await aProject();
  await aTicket(project, { tags: "ui" });
  const page = await open(await aMember(project, "manage"), `/projects/${project.id}`);
  await ready(page);

  const scripts = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .map(({ name }) => name)
      .filter((url) => new URL(url).pathname.endsWith(".js")),
  );
  let kib = 0;
  for (const url of scripts)
    kib += gzipSync(await (await page.request.get(url)).body()).length / 1024;
  console.log(`The list loads ${kib.toFixed(1)} KiB of gzipped JavaScript.`);
  expect(scripts.length).toBeGreaterThan(0);
  expect(kib).toBeLessThanOrEqual(190);
});
