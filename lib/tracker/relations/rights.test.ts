import { describe, expect, it } from "vitest";
import { REFUSALS } from "@/lib/core/permissions";
import { createTicket } from "@/lib/tracker/tickets/create";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { expectDenial, expectRefusal, missing } from "@/test/expectations";
import { TICKET, aMember, aProject, aTicket, grant, shareWith } from "@/test/factories";
import { linksOf, manyTickets, putUnder, relate, stateOf } from "@/test/links";
import { addRelation } from "./add";
import { removeRelation } from "./remove";
import { setParent } from "./set-parent";

const CANNOT_EDIT = REFUSALS["edit tickets"];
const changes = ({ id }) => `This changes #${id}, and you cannot edit tickets on its project.`;

/** A ticket in each of two projects, and someone who may do `actions` here and nothing there. */
async function twoProjects(...actions) {
  const [here, there] = [await aProject(), await aProject()];
  const [[ticket], [other]] = [await manyTickets(here, 1), await manyTickets(there, 1)];
  return { here, there, ticket, other, user: await aMember(here, ...actions) };
}

describe("a relation", () => {
  it("needs `edit tickets` here, and only sight of a ticket that it does not change", async () => {
    const { here, ticket, other, user } = await twoProjects();
    await shareWith(user, other);
    await expectDenial(
      () => addRelation(user, ticket.id, { kind: "blocked_by", ticketId: other.id }),
      CANNOT_EDIT,
      () => grant(user, here, "edit tickets"),
    );
    await removeRelation(user, (await relate(ticket, "relates", other, user)).id);
    expect(await linksOf(ticket)).toEqual([`${other.id} blocks ${ticket.id}`]);
  });

  it("needs it on the other ticket too, to block or close that", async () => {
    const { there, ticket, other, user } = await twoProjects("edit tickets", "change states");
    await grant(user, there, "view");
    await expect(relate(ticket, "duplicated_by", other, user)).rejects.toThrow(changes(other));
    await expectDenial(
      () => relate(ticket, "blocks", other, user),
      changes(other),
      () => grant(user, there, "edit tickets"),
    );
    await expectDenial(
      () => relate(ticket, "duplicated_by", other, user),
      REFUSALS["change states"],
      () => grant(user, there, "change states"),
    );
    expect([await stateOf(ticket), await stateOf(other)]).toEqual(["New", "Duplicate"]);
  });

  it("is removed by whoever sees both ends and may edit the one that it changes", async () => {
    const { there, ticket, other, user } = await twoProjects("edit tickets");
    const { id } = await relate(ticket, "blocks", other);
    await expectRefusal(() => removeRelation(user, id), missing("relation"));
    await expect(removeRelation(user, id + 1)).rejects.toThrow(missing("relation"));
    await grant(user, there, "view");
    await expectDenial(
      () => removeRelation(user, id),
      changes(other),
      () => grant(user, there, "edit tickets"),
    );

    const related = await relate(ticket, "relates", other);
    const viewer = await aMember({ id: null });
    await expect(removeRelation(viewer, related.id)).rejects.toThrow(CANNOT_EDIT);
  });
});

describe("a parent", () => {
  it("is set and left with `edit tickets` on the child, and sight of the parent", async () => {
    const { here, ticket, other, user } = await twoProjects("create tickets");
    await shareWith(user, other);
    const input = { parentId: other.id };
    await expect(createTicket(user, here.id, { ...TICKET, ...input })).rejects.toThrow(CANNOT_EDIT);
    const own = await aTicket(here, {}, user);
    await expect(updateTicket(user, own.id, input)).rejects.toThrow(CANNOT_EDIT);
    await expectDenial(
      () => setParent(user, ticket.id, input),
      CANNOT_EDIT,
      () => grant(user, here, "edit tickets"),
    );
    await expect(putUnder(other, own, user)).rejects.toThrow(CANNOT_EDIT);
    await putUnder(ticket, null, user);
    expect(await linksOf(other)).toEqual([]);
  });

  it("stays if it is hidden and null is sent, and gives way to another", async () => {
    const { here, ticket, other, user } = await twoProjects("edit tickets");
    const [next] = await manyTickets(here, 1);
    await putUnder(ticket, other);
    expect(await putUnder(ticket, null, user)).toEqual({});
    await expect(putUnder(ticket, other, user)).rejects.toThrow("Parent does not exist.");
    expect(await linksOf(ticket)).toEqual([`${ticket.id} child_of ${other.id}`]);
    await putUnder(ticket, next, user);
    expect(await linksOf(ticket)).toEqual([`${ticket.id} child_of ${next.id}`]);
  });
});

it("answers a hidden ticket like a missing one, at either end", async () => {
  const { ticket, other, user } = await twoProjects("edit tickets");
  await relate(ticket, "blocks", other);
  for (const end of [other, { id: 999_999 }]) {
    await expect(relate(ticket, "blocks", end, user)).rejects.toThrow("Ticket does not exist.");
    await expect(putUnder(ticket, end, user)).rejects.toThrow("Parent does not exist.");
    await expect(relate(end, "blocked_by", ticket, user)).rejects.toThrow(missing("ticket"));
    await expect(putUnder(end, ticket, user)).rejects.toThrow(missing("ticket"));
  }
});
