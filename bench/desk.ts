import assert from "node:assert/strict";
import { PAGE_SIZE } from "./answers";
import { rows, runScript, vacuum } from "./load";
import type { Scenario } from "./measure";
import { type Session, listPage, page, ticketsIn } from "./pages";
import type { Group } from "./working-day";

const SCENARIOS: Record<string, (session: Session) => Promise<Scenario>> = {
  desk_waiting: (session) => queue(session, "waiting", "waiting_for = 'team'"),
  desk_answered: (session) => queue(session, "answered", "waiting_for = 'requester'"),
  desk_late: (session) => queue(session, "late", "due_at < now()"),
};

/** The help desk's queues. Each takes turns with the plain list of the same project. */
export const desk: Group = async (session, { open }, isWanted) => {
  if (!Object.keys(SCENARIOS).some(isWanted)) return {};
  await runScript("load-desk");
  await vacuum("tickets, contacts, requests");

  const compared = { plain: listPage(session, "/projects/1", open), maxSlowdown: 3 };
  const scenarios = Object.entries(SCENARIOS).map(async ([name, scenario]) => [
    name,
    { ...(await scenario(session)), ...compared },
  ]);
  return Object.fromEntries(await Promise.all(scenarios));
};

async function queue(session: Session, name: string, where: string): Promise<Scenario> {
  const first = await rows<{ id: number }>(
    `id from dataset.requests where ${where} order by due_at, opened_at, id limit ${PAGE_SIZE}`,
  );
  return page(session, `/projects/1/desk?queue=${name}`, (text) =>
    assert.deepEqual(
      ticketsIn(text),
      first.map(({ id }) => id),
    ),
  );
}
