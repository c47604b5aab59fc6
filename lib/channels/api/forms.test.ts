import { expect, it } from "vitest";
import { grantInput } from "@/lib/tracker/grants/input";
import { aClient } from "@/test/api";
import { aComment, aMember, aProject, aTicket } from "@/test/factories";
import { declaredFields } from "./input";
import { pageHeaders } from "./paging";

const fields = (form) => declaredFields(grantInput, new URLSearchParams(form));

it("does not read a form's empty thing_id as null, which would mean every project", () => {
  expect(fields("thing_id=&expires_at=")).toEqual({ expiresAt: null });
  expect(fields("thing_id=null")).toEqual({ thingId: null });
  expect(fields("thing_id=7")).toEqual({ thingId: 7 });
});

it("leaves a comment's text alone when only its files are given", async () => {
  const project = await aProject();
  const author = await aMember(project);
  const { id } = await aComment(await aTicket(project), author, "As it was");
  const { json } = await aClient(author);
  expect(await json("PATCH", `comments/${id}`, { file_ids: [] })).toMatchObject({
    text: "As it was",
  });
});

it("links only to the next page when a search would make the Link header huge", () => {
  const url = new URL(`http://localhost/api/v2/tickets?search=${"字".repeat(300)}`);
  const { link } = pageHeaders(
    { url, slice: { offset: 50, limit: 50 } },
    { total: 500, more: true },
  );
  expect(link.match(/rel="\w+"/g)).toEqual(['rel="next"']);
});
