import { anAddress } from "@/test/accounts";
import { aDesk } from "@/test/desk";
import { aField, aMember } from "@/test/factories";
import { linkIn, outboxOf } from "@/test/mail";
import { expect, test } from "./support/fixtures";
import { linesAbout } from "./support/processes";
import { button, field, heading, ready, submit } from "./support/steps";

test("a request goes from the form through its mailed link to an answer with a file", async ({
  app,
  open,
}) => {
  const desk = await aDesk({ name: "Shop help", hasForm: true });
  await aField(desk, { key: "order_no", name: "Order", required: true });
  // Being signed in changes nothing here.
  const [member, Email] = [await aMember(desk, "manage"), anAddress()];
  const page = await open(member, `/help/${desk.publicAddress}`);
  await submit(page, "Send Request", {
    Name: "Rita",
    Email,
    Subject: "Late",
    Message: "Where is it?",
  });
  await expect(page.getByText("Order can't be blank")).toBeVisible();
  await expect(field(page, "Order")).toBeFocused();
  await submit(page, "Send Request", { Order: "A-17" });
  await expect(heading(page)).toHaveText("Check your mail");

  await expect.poll(() => outboxOf(Email)).toHaveLength(1);
  await page.goto(linkIn((await outboxOf(Email))[0]).href);
  await ready(page);
  await button(page, "Confirm Request").click();
  await expect(page.getByRole("article")).toHaveText(/^Ritayou.*Where is it\?/);

  const photo = { name: "box.html", mimeType: "text/html", buffer: Buffer.from("<html>Dented") };
  await field(page, "Attach files").setInputFiles(photo);
  await submit(page, "Send Answer", { "Your answer": "It has come." });
  const answer = page.getByRole("article").filter({ hasText: "It has come." });
  const file = await fetch(app.url + (await answer.getByRole("link").getAttribute("href")));
  await expect(field(page, "Your answer")).toBeEmpty();
  expect(await file.text()).toBe("<html>Dented");
  expect(file.headers.get("content-security-policy")).toContain("sandbox");

  const conversation = await fetch(page.url());
  for (const response of [conversation, file]) {
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "referrer-policy": "no-referrer",
      "x-robots-tag": "noindex, nofollow",
      "cache-control": expect.stringContaining("private"),
    });
  }
  expect(await conversation.text()).not.toMatch(new RegExp(`Website|A-17|${Email}|${member.name}`));
  await linesAbout(app, conversation);
  expect(app.output()).not.toContain(page.url().split("/").at(-1));
});
