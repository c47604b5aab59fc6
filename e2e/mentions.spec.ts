import { aComment, aMember, aProject, aTicket } from "@/test/factories";
import { expect, test } from "./support/fixtures";
import { link, ready } from "./support/steps";

test("a ticket leads to the very comment that mentions it", async ({ open }) => {
  const project = await aProject();
  const member = await aMember(project);
  const [ticket, other] = [await aTicket(project), await aTicket(project, { title: "Other" })];
  await aComment(other, member, "A long story.\n\n".repeat(60));
  await aComment(other, member, `The cause is #${ticket.id}`);

  const page = await open(member, `/tickets/${ticket.id}`);
  await ready(page);
  await link(page.getByRole("group", { name: "Mentioned in" }), `#${other.id} Other`).click();
  await expect(page.getByText("The cause is")).toBeInViewport();
});
