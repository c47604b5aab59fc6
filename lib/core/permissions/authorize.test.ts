import { expect, it } from "vitest";
import { db } from "@/db/client";
import { NotFound } from "@/lib/platform/errors";
import { aMember, aProject, aTicket, revokeAll } from "@/test/factories";
import { rightsOnFound } from ".";

it("reports a thing as not found if access to it ends just after it was read", async () => {
  const project = await aProject();
  const [ticket, user] = [await aTicket(project), await aMember(project)];
  expect(await rightsOnFound(db(), user, ticket)).toEqual(new Set(["view"]));

  await revokeAll(user);
  await expect(rightsOnFound(db(), user, ticket)).rejects.toEqual(new NotFound("ticket"));
  await expect(rightsOnFound(db(), user, project)).rejects.toEqual(new NotFound("project"));
});
