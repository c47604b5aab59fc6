import { aTicketFor } from "@/test/contacts";
import { expect, test } from "./support/fixtures";
import { button, expectNotice, field, link, ready, submit } from "./support/steps";

test("a member opens a ticket for someone, puts a person in copy, and finds the other tickets", async ({
  open,
}) => {
  const { project, ticket, ada } = await aTicketFor();
  const page = await open(ada, `/projects/${project.id}/tickets/new`);
  await ready(page);
  await page.getByText("Open for someone").click();
  await submit(page, "Create Ticket", {
    Title: "She phoned",
    Description: "The invoice has the wrong address.",
    Requester: "ann.l@example.org",
    "Requester's name": "Ann",
  });
  await expect(page.getByRole("group", { name: "Requester" })).toContainText(
    "Annann.l@example.org",
  );

  await button(page, "Add Person").click();
  const dialog = page.getByRole("dialog");
  await expect(field(dialog, "Email")).toBeFocused();
  await submit(dialog, "Add to Copy", { Email: "bob.r@example.org", Name: "Bob" });
  await expectNotice(page, "They are now in copy.");
  await button(page, "Actions for Bob").click();
  await button(page, "End their link").click();
  await expect(page.getByRole("group", { name: "In copy" })).toContainText("Link ended");

  await link(page, "1 other ticket from this requester").click();
  await expect(page.locator("[data-ticket]")).toHaveAttribute("data-ticket", String(ticket.id));
  expect(page.url()).not.toContain("example.org");
});
