import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { revertEntry } from "@/lib/tracker/history/revert";
import { getMilestone } from "@/lib/tracker/milestones/queries";
import { expectDenial, expectRefusal } from "@/test/expectations";
import { aMember, aMilestone, aProject, aTicket, grant, storedTicket } from "@/test/factories";
import { scheduleMilestone, scheduleTicket } from "./schedule";

const BEFORE = { startOn: "2028-03-01", dueOn: "2028-03-05" };
const AFTER = { startOn: "2028-03-08", dueOn: "2028-03-12" };
const REFUSAL = "You cannot edit tickets on this project.";

it("moves a ticket for those who may edit it, changes nothing else, and can be undone", async () => {
  const project = await aProject();
  const [ticket, user] = [await aTicket(project, BEFORE), await aMember(project)];
  await expectDenial(
    () => scheduleTicket(user, ticket.id, { dueOn: "2028-03-06" }),
    REFUSAL,
    () => grant(user, project, "edit tickets"),
  );
  const { entryId } = await scheduleTicket(user, ticket.id, { ...AFTER, title: "Another" });
  expect(await storedTicket(ticket)).toMatchObject({ ...AFTER, title: ticket.title });
  await revertEntry(user, entryId);
  expect(await storedTicket(ticket)).toMatchObject({ ...BEFORE, dueOn: "2028-03-06" });
});

it("moves a milestone for those who may edit tickets, and can be undone", async () => {
  const project = await aProject();
  const [{ id }, user] = [await aMilestone(project, BEFORE), await aMember(project)];
  await expectDenial(
    () => scheduleMilestone(user, id, { dueOn: "2028-03-06" }),
    REFUSAL,
    () => grant(user, project, "edit tickets"),
  );
  const { entryId } = await scheduleMilestone(user, id, AFTER);
  expect(await getMilestone(user, id)).toMatchObject(AFTER);
  await revertEntry(user, entryId);
  expect(await getMilestone(user, id)).toMatchObject({ ...BEFORE, dueOn: "2028-03-06" });
});

it("refuses a move from days that someone else has changed since", async () => {
  const ticket = await aTicket(await aProject(), { ...BEFORE, dueOn: "2028-03-20" });
  await expectRefusal(
    () => scheduleTicket(system, ticket.id, { ...AFTER, base: BEFORE }),
    "Someone else changed this ticket while you were editing it.",
  );
});
