import { PRESETS, system } from "@/lib/core/permissions";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { aDesk } from "@/test/desk";
import { aUser, grant } from "@/test/factories";
import { makeRequest } from "@/test/requests";
import { expect, test } from "./support/fixtures";
import { button, expectNotice, field, timeline } from "./support/steps";

test("two colleagues answer at once, and each hears of the other before sending", async ({
  open,
}) => {
  const desk = await aDesk();
  const [ada, ben] = [await aUser({ name: "Ada" }), await aUser({ name: "Ben" })];
  for (const user of [ada, ben]) await grant(user, desk, ...PRESETS.Member);
  await createSavedReply(system, desk.id, { name: "Sorry", text: "Sorry, {{requester.name}}." });
  const { id: ticketId, email } = await makeRequest(desk);
  const [hers, his] = await Promise.all([
    open(ada, `/tickets/${ticketId}`),
    open(ben, "/heartbeat"),
  ]);
  // Ben has no live updates.
  await his.route("/live*", (route) => route.fulfill({ status: 204 }));
  await his.goto(`/tickets/${ticketId}`);
  const [herForm, hisForm] = [hers, his].map((page) =>
    page.getByRole("region", { name: "New comment" }),
  );

  await expect(herForm).toContainText(`Will be mailed to the requester, Rita Marsh <${email}>`);
  await expect(button(hisForm, "Send Reply")).toBeEnabled();
  await field(hisForm, "Text").fill("It left today.");
  await expect(button(herForm, "Send Reply")).toBeEnabled();
  await button(herForm, "Saved replies").click();
  await field(herForm, "Find a saved reply").fill("sor");
  await herForm.getByRole("option", { name: "Sorry" }).click();
  await expect(field(herForm, "Text")).toHaveValue("Sorry, Rita Marsh.");
  await button(herForm, "Send Reply").click();
  await expectNotice(hers, "Comment has been created.");
  await expect(field(herForm, "Text")).toHaveValue("");
  await field(herForm, "Text").fill("I will ask the carrier.");

  await button(hisForm, "Send Reply").click();
  await expect(hisForm).toContainText("Ada answered.");
  await expect(timeline(his)).toContainText("Sorry, Rita Marsh.");
  await button(hisForm, "Send Anyway").click();
  await expect(timeline(his)).toContainText("It left today.");

  await expect(herForm).toContainText("Ben answered.");
  await hers.reload();
  await expect(herForm).toContainText("Ben answered.");
  await expect(field(herForm, "Text")).toHaveValue("I will ask the carrier.");
});
