import { expect, it } from "vitest";
import { system } from "@/lib/core/permissions";
import { addDays } from "@/lib/platform/time/days";
import { today } from "@/lib/platform/time/format";
import { updateState } from "@/lib/tracker/states/update";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aMember, aMilestone, aProject, aTicket, stateId } from "@/test/factories";
import { NOON_ZONE, daysPass } from "@/test/milestones/clock";
import { anOwnState } from "@/test/workflows";
import { closeMilestone } from "../close";
import { deleteMilestone, restoreMilestone } from "../delete";
import { getMilestone } from "../queries";
import { type LookBack, lookBack } from "./look-back";

const ago = (days: number) => addDays(today(Date.now(), NOON_ZONE), -days);

const look = async ({ id }, query = {}, reader = system) =>
  (await lookBack(
    { ...reader, timeZone: NOON_ZONE },
    await getMilestone(reader, id),
    query,
  )) as LookBack;

const told = ({ since }: LookBack) =>
  since.flatMap(({ changes }) =>
    changes
      .map(({ kind, ticket, by, cause, otherMilestone }) =>
        [ticket.title, kind, by?.name, cause, otherMilestone?.name].filter(Boolean).join(", "),
      )
      .toSorted(),
  );

it("says who made each change, and how", async () => {
  const project = await aProject();
  const [ann, bob] = [await aMember(project, "manage"), await aMember(project, "manage")];
  const [milestone, next] = [await aMilestone(project), await aMilestone(project, { name: "2.0" })];
  const review = await anOwnState(project, "Review");
  const add = async (title, values = {}) =>
    (await aTicket(project, { title, milestoneId: milestone.id, ...values }, ann)).id;
  const [away, moved, undecided] = [await add("Away"), await add("Moved"), await add("Undecided")];
  const trashed = await add("Trashed");
  await add("Reviewed", { stateId: review });
  await deleteTicket(ann, trashed);
  await daysPass();

  const closed = await stateId("Closed");
  await add("New");
  await restoreTicket(bob, trashed);
  await updateTicket(ann, away, { milestoneId: next.id, stateId: closed });
  await updateTicket(bob, away, { milestoneId: milestone.id });
  await moveTicket(system, moved, { projectId: (await aProject()).id });
  await updateTicket(ann, undecided, { estimate: 3 });
  await updateTicket(ann, undecided, { estimate: null });
  await updateState(ann, review, { category: "cancelled" });
  await closeMilestone(bob, milestone.id, { carryTo: next.id });

  expect(told(await look(milestone))).toEqual([
    `New, added, ${ann.name}, created`,
    `Trashed, added, ${bob.name}, restored`,
    "Moved, dropped, moved",
    `New, dropped, ${bob.name}, 2.0`,
    `Trashed, dropped, ${bob.name}, 2.0`,
    `Undecided, dropped, ${bob.name}, 2.0`,
    `Away, finished, ${bob.name}, returned`,
    `Reviewed, cancelled, ${ann.name}, recategorized`,
  ]);

  await deleteMilestone(system, next.id);
  const ofViewer = told(await look(milestone, {}, await aMember(project)));
  expect(ofViewer).toContain("Reviewed, cancelled, recategorized");
  expect(ofViewer.join()).not.toMatch(/Moved|2\.0/);

  const atClosing = await look(milestone, { day: ago(0) });
  expect(atClosing.milestone.closed).toBe(true);
  expect(atClosing.progress.count).toEqual({ open: 3, done: 1, cancelled: 1 });
});

it("pages each kind of change, and gives the last page for one past the end", async () => {
  const project = await aProject();
  const milestone = await aMilestone(project);
  await daysPass();
  for (let number = 1; number <= 11; number++)
    await aTicket(project, { title: `No. ${number}`, milestoneId: milestone.id });

  expect(told(await look(milestone, { added: "abc" }))).toHaveLength(10);
  for (const added of ["2", "999"])
    expect(told(await look(milestone, { added }))).toEqual(["No. 1, added, created"]);
});

it("says why a day has nothing to show", async () => {
  const milestone = await aMilestone(await aProject());
  await daysPass();
  await deleteMilestone(system, milestone.id);
  await daysPass();
  await restoreMilestone(system, milestone.id);

  const days = [ago(3), ago(2), ago(1), ago(0), ago(-1), "2026-02-30", "soon", "0000-01-01"];
  const answers = await Promise.all(days.map((day) => look(milestone, { day })));
  expect(answers.map((answer) => ("problem" in answer ? answer.problem : "shown"))).toEqual([
    "before",
    "shown",
    "trashed",
    "shown",
    "future",
    "unreadable",
    "unreadable",
    "unreadable",
  ]);
});
