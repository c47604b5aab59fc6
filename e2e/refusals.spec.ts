import { aMember, aProject, aTicket, aUser } from "@/test/factories";
import { expect, test } from "./support/fixtures";
import { button, field, heading, link } from "./support/steps";

test("a viewer is shown no control that they may not use, and is refused its page", async ({
  open,
}) => {
  const project = await aProject();
  const ticket = await aTicket(project);
  const page = await open(await aMember(project), "/projects");
  await expect(link(page, "New Project").or(link(page, "Users"))).toHaveCount(0);

  await page.goto(`/projects/${project.id}`);
  await expect(link(page, "New Ticket").or(link(page, "Edit Project"))).toHaveCount(0);

  await page.goto(`/tickets/${ticket.id}`);
  await expect(button(page, "Create Comment")).toBeVisible();
  await expect(
    link(page, "Edit Ticket").or(button(page, "Delete Ticket")).or(field(page, "State")),
  ).toHaveCount(0);
  await expect(
    page.getByRole("button", { name: /^(State|Assignee|Priority|Due date):/ }),
  ).toHaveCount(0);

  for (const [path, sentence] of [
    [`/projects/${project.id}/tickets/new`, "You cannot create tickets on this project."],
    [
      `/projects/${project.id}/tickets/${ticket.id}/edit`,
      "You cannot edit tickets on this project.",
    ],
    [`/projects/${project.id}/settings`, "You must be an admin to do that."],
    ["/projects/new", "You must be an admin to do that."],
    ["/admin/states", "You must be an admin to do that."],
  ]) {
    expect((await page.goto(path)).status()).toBe(403);
    await expect(heading(page)).toHaveText(sentence);
  }
});

test("what is hidden looks exactly like what is missing", async ({ open }) => {
  const project = await aProject({ name: "Top secret" });
  const ticket = await aTicket(project, { title: "Top secret" });
  const page = await open(await aUser(), "/projects");

  for (const [noun, prefix, id] of [
    ["project", "/projects", project.id],
    ["ticket", "/tickets", ticket.id],
    ["ticket", `/projects/${project.id}/tickets`, ticket.id],
  ]) {
    const seen = new Set();
    for (const candidate of [id, 999_999, "99999999999999999999", "a%00b"]) {
      const response = await page.goto(`${prefix}/${candidate}`);
      expect(response.status()).toBe(404);
      expect(await response.text()).not.toContain("Top secret");
      await expect(heading(page)).toHaveText(
        `The ${noun} you were looking for could not be found.`,
      );
      seen.add(`${await page.title()} ${await page.locator("body").ariaSnapshot()}`);
    }
    expect(seen.size).toBe(1);
  }
});
