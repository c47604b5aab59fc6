import { aDesk } from "@/test/desk";
import { aComment, aMember } from "@/test/factories";
import { makeRequest } from "@/test/requests";
import { expect, test } from "./support/fixtures";
import { button, expectNotice, link, ready } from "./support/steps";

test("a project admin erases a requester from the ticket's panel", async ({ open }) => {
  const desk = await aDesk();
  const ada = await aMember(desk, "manage");
  const request = await makeRequest(desk);
  await aComment(request, ada, "Hello Rita, it is on its way.");
  const path = `/projects/${desk.id}/tickets/${request.id}`;
  const page = await open(ada, path);
  await ready(page);
  await button(page, "Actions for Rita Marsh").click();
  await link(page, "Erase Name and Address").click();
  await expect(page.getByRole("main")).toContainText("Their name and address on 1 ticket");
  await button(page, "Erase for good").click();
  await expectNotice(page, "Their name and address have been erased from 1 ticket.");

  await page.goto(path);
  await expect(page.getByRole("main")).toContainText("Hello [erased], it is on its way.");
  await expect(page.getByRole("main")).not.toContainText("Rita");
});
