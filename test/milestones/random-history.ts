import { and, eq } from "drizzle-orm";
import fc from "fast-check";
import { db } from "@/db/client";
import { journalEntries } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { AppError } from "@/lib/platform/errors";
import { DAY_MS, utcDay } from "@/lib/platform/time/days";
import { revertEntry } from "@/lib/tracker/history/revert";
import { closeMilestone, reopenMilestone } from "@/lib/tracker/milestones/close";
import { updateMilestone } from "@/lib/tracker/milestones/update";
import { CATEGORIES } from "@/lib/tracker/states/categories";
import { deleteState } from "@/lib/tracker/states/delete";
import { projectStates } from "@/lib/tracker/states/queries";
import { updateState } from "@/lib/tracker/states/update";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { moveTicket } from "@/lib/tracker/tickets/move";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aMember, aMilestone, aProject, aTicket, grant } from "@/test/factories";
import { anOwnState } from "@/test/workflows";
import { dateEntriesAfter, lastEntryId } from "./clock";

const HOURS_PER_ACTION = 2;

/** Makes a seed's history through the verbs, over the last week or so. A refused action gives way to another. */
export async function randomHistory(seed: number, length: number) {
  const dice = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 30 * length });
  const pick = <Item>(items: readonly Item[]) => items[dice.pop() % items.length];
  const start = Date.parse(utcDay(Date.now())) - DAY_MS - length * HOURS_PER_ACTION * 3_600_000;
  let dated = await lastEntryId();
  const tick = async (action: number) => {
    await dateEntriesAfter(dated, new Date(start + action * HOURS_PER_ACTION * 3_600_000));
    dated = await lastEntryId();
  };

  const project = await aProject({ name: `Planned ${seed}`, estimateUnit: "points" });
  const elsewhere = await aProject({ name: `Elsewhere ${seed}`, estimateUnit: "points" });
  const leads = [await aMember(project, "manage"), await aMember(project, "manage")];
  for (const lead of leads) await grant(lead, elsewhere, "view", "manage");
  const own: number[] = [];
  for (const category of ["active", "done", "cancelled"])
    own.push(await anOwnState(project, `Own ${category}`, category));
  const milestones = [await aMilestone(project), await aMilestone(project, { name: "2.0" })].map(
    ({ id }) => id,
  );
  const unfinished = [...milestones];
  const tickets: number[] = [];
  const [trashed, moved, closings]: number[][] = [[], [], []];

  const estimate = () => pick([null, 0, 0.1, 0.2, 1.5, 3, 8]);
  const state = async () => pick(await projectStates(db(), project.id)).id;
  const edit = (changes: () => unknown) => async (by) =>
    updateTicket(by, pick(tickets), await changes());
  const create = async (by) => {
    const values = {
      milestoneId: pick([milestones[0], ...milestones, null]),
      estimate: estimate(),
    };
    tickets.push((await aTicket(project, values, by)).id);
  };
  const actions: [weight: number, act: (by) => Promise<unknown>][] = [
    [2, create],
    [5, edit(() => ({ milestoneId: pick([...milestones, null]) }))],
    [10, edit(async () => ({ stateId: await state() }))],
    [4, edit(() => ({ estimate: estimate() }))],
    [
      2,
      edit(async () => ({
        milestoneId: pick(milestones),
        stateId: await state(),
        estimate: estimate(),
      })),
    ],
    [1, edit(() => ({ confidential: pick([true, true, false]) }))],
    [1, async (by) => trashed.push((await deleteTicket(by, pick(tickets))).id)],
    [2, (by) => restoreTicket(by, trashed.pop() ?? 0)],
    [
      1,
      async (by) =>
        moved.push((await moveTicket(by, pick(tickets), { projectId: elsewhere.id })).id),
    ],
    [1, (by) => moveTicket(by, moved.pop() ?? 0, { projectId: project.id })],
    [2, (by) => updateState(by, pick(own), { category: pick(CATEGORIES), name: `State ${dated}` })],
    [
      1,
      async (by) =>
        deleteState(by, own.length > 2 ? own.pop() : 0, { replacementId: await state() }),
    ],
    [
      1,
      (by) =>
        updateMilestone(by, pick(milestones), {
          name: `Release ${dated}`,
          description: pick(["", "Soon"]),
          dueOn: pick([null, "2040-01-01"]),
        }),
    ],
    [
      2,
      async (by) => {
        const id = pick(milestones);
        const carryTo = pick([milestones.find((other) => other !== id), null]);
        closings.push((await closeMilestone(by, id, { carryTo })).entryId);
      },
    ],
    [3, (by) => revertEntry(by, closings.pop() ?? 0)],
    [2, (by) => reopenMilestone(by, pick(unfinished))],
    [
      3,
      async (by) => {
        const entries = await db()
          .select()
          .from(journalEntries)
          .where(
            and(
              eq(journalEntries.subjectType, "ticket"),
              eq(journalEntries.subjectId, pick(tickets)),
            ),
          )
          .orderBy(journalEntries.id);
        await revertEntry(by, pick(entries.slice(-2)).id);
      },
    ],
  ];
  const weighted = actions.flatMap(([weight, act]) => Array.from({ length: weight }, () => act));

  // Shortly before the end, the first milestone is closed for good, with a ticket to carry over.
  const finish = async (by) => {
    for (const id of milestones) await reopenMilestone(by, id);
    tickets.push((await aTicket(project, { milestoneId: milestones[0] }, by)).id);
    await closeMilestone(by, unfinished.shift(), { carryTo: milestones[1] });
    closings.length = 0;
  };
  for (let action = 0; action < length; action++) {
    let act = action < 8 ? create : action === length - 12 ? finish : pick(weighted);
    while (await isRefused(act(pick(leads)))) act = pick(weighted);
    await tick(action);
  }

  const readers = [
    { ...system, timeZone: null },
    { ...leads[0], manages: true, timeZone: "Pacific/Kiritimati" },
    { ...(await aMember(project)), timeZone: "America/Los_Angeles" },
  ];
  return { project, milestones, tickets, readers };
}

const isRefused = (action: Promise<unknown>) =>
  action.then(
    () => false,
    (error: unknown) => {
      if (error instanceof AppError) return true;
      throw error;
    },
  );
