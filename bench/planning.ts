import assert from "node:assert/strict";
import { isNotNull } from "drizzle-orm";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { recordSteps } from "@/lib/tracker/milestones/history/steps";
import { numbersIn } from "./answers";
import { rows, runScript, vacuum } from "./load";
import type { Scenario } from "./measure";
import { type Session, listPage, page, ticketsIn } from "./pages";
import type { Group } from "./working-day";

const SCENARIOS = { plan_milestone: milestone, plan_roadmap: roadmap, plan_parent: parent };

/** Planning's largest pages. Each takes turns with the plain list of the same project. */
export const planning: Group = async (session, { open }, isWanted) => {
  if (!Object.keys(SCENARIOS).some(isWanted)) return {};
  await runScript("load-planning");
  await vacuum("tickets, milestones, ticket_relations, journal_entries, journal_lines");
  await recordSteps(db(), isNotNull(tickets.estimate));
  await vacuum("milestone_steps");

  const compared = { plain: listPage(session, "/projects/1", open), maxSlowdown: 3 };
  const scenarios = Object.entries(SCENARIOS).map(async ([name, scenario]) => [
    name,
    { ...(await scenario(session)), ...compared },
  ]);
  return Object.fromEntries(await Promise.all(scenarios));
};

async function parent(session: Session): Promise<Scenario> {
  const [first] = await rows<{ id: number }>("id from dataset.plans where place = 1");
  const { ids, done, total } = await planned("is_child");
  return page(session, `/projects/1/tickets/${first!.id}`, (text) => {
    assert(text.includes(`${done} of ${total} done`), "The progress is wrong.");
    assert(
      numbersIn(text, /data-ticket="(\d+)/g).filter((id) => ids.has(id)).length >= 10,
      "Children are missing.",
    );
  });
}

async function milestone(session: Session): Promise<Scenario> {
  const { ids, done, total } = await planned("milestone_id = 1 and not dropped");
  return page(session, "/projects/1/milestones/1", (text) => {
    assert(text.includes(`to ${done} of ${total} tickets done on`), "The chart ends wrongly.");
    assert(text.split("/past?day=").length > 50, "The chart has too few days.");
    checkAmong(ticketsIn(text), ids);
  });
}

async function roadmap(session: Session): Promise<Scenario> {
  const { ids } = await planned("starts_in is not null");
  const blocked = await rows<{ id: number; blocker: number }>(`b.id, blocker from dataset.blockers b
    join dataset.plans own using (id) join dataset.plans other on other.id = blocker
    where own.state_id <= 3 and other.state_id <= 3`);
  return page(session, "/projects/1/roadmap", (text) => {
    const shown = ticketsIn(text);
    checkAmong(shown, ids);
    assert.equal(numbersIn(text, /href="\/projects\/1\/milestones\/(\d+)/g).length, 40);
    assert.deepEqual(
      new Set(numbersIn(text, /Blocked by #(\d+)/g)),
      new Set(blocked.flatMap(({ id, blocker }) => (shown.includes(id) ? blocker : []))),
    );
  });
}

/** The planned tickets that match, with the counts as a page prints them. */
async function planned(where: string): Promise<{ ids: Set<number>; done: string; total: string }> {
  const found = await rows<{ id: number; done: boolean }>(
    `id, state_id > 3 as done from dataset.plans where ${where}`,
  );
  return {
    ids: new Set(found.map(({ id }) => id)),
    done: found.filter(({ done }) => done).length.toLocaleString("en"),
    total: found.length.toLocaleString("en"),
  };
}

function checkAmong(shown: number[], ids: Set<number>): void {
  assert(shown.length >= 10, `Only ${shown.length} tickets are shown.`);
  assert.deepEqual(
    shown.filter((id) => !ids.has(id)),
    [],
  );
}
