import { DAY_MS, utcDay } from "@/lib/platform/time/days";
import { aMember, aProject } from "@/test/factories";
import { dateEntriesOf } from "@/test/milestones/clock";
import { expect, test } from "./support/fixtures";
import {
  button,
  choose,
  expectNotice,
  field,
  heading,
  link,
  ready,
  submit,
  timeline,
} from "./support/steps";

test("a release is planned, worked on and carried over, and its first day is looked back at", async ({
  open,
}) => {
  const project = await aProject({ minDescription: 0 });
  const planner = await aMember(project, "manage");
  const page = await open(planner, `/projects/${project.id}/settings`);
  const firstDay = new Date(Date.now() - 5 * DAY_MS);
  const dialog = page.getByRole("dialog");
  const children = page.getByRole("region", { name: "Sub-tickets" });
  const progress = page.getByRole("region", { name: "Progress" });

  const follow = async (title: string, scope = page.getByRole("main")) => {
    await scope.getByRole("link", { name: title }).first().click();
    await expect(heading(page)).toContainText(title);
  };
  const openRelease = async () => {
    await page.goto(`/projects/${project.id}/milestones`);
    await follow("Release 1");
  };
  const file = async (values: { Title: string; Estimate?: string }) => {
    await link(page.getByRole("main"), "New Ticket").click();
    await submit(page, "Create Ticket", values);
    await expect(button(page, "Milestone: Release 1")).toBeVisible();
  };
  const estimate = async (hours: number) => {
    await page.getByRole("button", { name: "Estimate:" }).click();
    await submit(page, "Save", { Estimate: String(hours) });
    await expect(timeline(page)).toContainText(`to ${hours} hours`);
  };

  await test.step("turn planning on, and create the release", async () => {
    await ready(page);
    await field(page, "Estimates").selectOption("In hours");
    await field(page, "Track time").check();
    await submit(page, "Update Planning");
    await expectNotice(page, "Planning has been updated.");
    await link(page, "Create the first milestone").click();
    await submit(page, "Create Milestone", { Name: "Release 1", "Due date": utcDay(Date.now()) });
    await expect(heading(page)).toHaveText("Release 1");
  });

  await test.step("plan an epic with two sub-tickets, one of which blocks the other", async () => {
    await file({ Title: "Checkout" });
    await page.keyboard.press("n");
    const title = field(page.getByRole("group", { name: "New sub-ticket" }), "Title");
    for (const child of ["Pay by card", "Send a receipt"]) {
      await title.fill(child);
      await title.press("Enter");
      await expect(children).toContainText(child);
      await expect(title).toHaveValue("");
    }
    await follow("Send a receipt", children);
    await estimate(3);
    await button(page, "Add Link").click();
    await page.getByRole("menuitem", { name: "Blocked by" }).click();
    await field(dialog, "Ticket").fill("card");
    await field(dialog, "Ticket").press("Enter");
    await expect(page.getByRole("link", { name: /^Blocked by #/ })).toBeVisible();
    await follow("Pay by card");
    await estimate(5);
  });

  await dateEntriesOf(project, firstDay);

  await test.step("five days later, finish the blocker, and let the work grow", async () => {
    await button(page, "Log Time").click();
    await submit(dialog, "Log Time", { Duration: "4h 30m", Note: "The bank's form" });
    await expect(page.getByRole("list", { name: "Time entries" })).toContainText("4h 30m");
    await choose(page, "State", "Closed");
    await expect(timeline(page)).toContainText("Closed");
    await follow("Send a receipt");
    await expect(page.getByRole("link", { name: /^Blocked by #/ })).toHaveCount(0);
    await estimate(6);
    await follow("Checkout");
    await expect(children).toContainText("1 of 2 done · 6 of 11 hours left");
    await expect(children.getByRole("listitem")).toHaveText([/5 hours/, /6 hours/]);
    await expect(page.getByRole("region", { name: "Time", exact: true })).toContainText(
      "4h 30m, all on sub-tickets",
    );

    await openRelease();
    await file({ Title: "Refunds", Estimate: "2" });
  });

  await test.step("close the release, and carry its open tickets over", async () => {
    await openRelease();
    await link(page, "Close Milestone").click();
    await page.getByRole("radio", { name: "Carry over to a new milestone" }).check();
    await submit(page, "Close Milestone", { Name: "Release 2" });
    await expectNotice(page, '3 open tickets have been carried over to "Release 2".');
    await expect(progress).toContainText("1 done · 3 open");
    await expect(progress).toContainText("1 done · 0 open");
  });

  await test.step("look back at the first day", async () => {
    await submit(page, "Look Back", { Day: utcDay(firstDay) });
    const then = page.getByRole("region", { name: "As it stood" });
    await expect(then).toContainText("0 done · 3 open");
    await expect(then.getByRole("group", { name: "New" }).getByRole("listitem")).toHaveCount(3);
    await expect(then).not.toContainText("Refunds");

    const since = (name: string) => page.getByRole("group", { name }).getByRole("listitem");
    await expect(since("Added")).toHaveText([/Refunds/]);
    await expect(since("Finished")).toHaveText([/Pay by card/]);
    await expect(since("Finished")).toContainText(`${planner.name} finished it`);
    await expect(since("Re-estimated")).toHaveText([/Send a receipt.*3.*6/]);
    await expect(since("Dropped")).toHaveText([/Release 2/, /Release 2/, /Release 2/]);
  });

  await test.step("find the time in the report", async () => {
    await page.goto(`/projects/${project.id}/time?by=milestone`);
    await expect(page.getByRole("row", { name: "Release 1" })).toContainText("4h 30m");
  });
});
