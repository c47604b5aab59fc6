import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { createTokenFor } from "@/lib/accounts/api-tokens/create";
import { system } from "@/lib/core/permissions";
import { type Answers, PAGE_SIZE, type Thread, bodyOf, checkThread } from "./answers";
import { json } from "./http";
import { MEMBER, rows } from "./load";
import type { Scenario } from "./measure";
import { type Session, checkCount, listPage, page, searchPage } from "./pages";
import { NEW_TEXT, type Scenarios, readScenario, ticketFor, writeScenario } from "./scenarios";

export async function ourScenarios(session: Session, answers: Answers): Promise<Scenarios> {
  const { token } = await createTokenFor(system, { email: MEMBER.email, name: "Benchmark" });
  const headers = { authorization: `Bearer ${token}` };
  const api = `${session.url}/api/v2`;
  const ticket = (thread: Thread): Scenario =>
    page(session, `/projects/1/tickets/${thread.id}`, (text) => checkThread(text, thread));

  return {
    list: listPage(session, "/projects/1", answers.open),
    list_deep: listPage(
      session,
      `/projects/1?search=is:open,closed&page=${answers.deepPage}`,
      answers.deep,
    ),
    list_state: listPage(session, '/projects/1?search=state:"In Progress"', answers.inProgress),
    ticket_5: ticket(answers.short),
    ticket_200: ticket(answers.long),
    search_rare: searchPage(session, answers.rare),
    search_common: searchPage(session, answers.common),
    api_list: readScenario(
      { url: `${api}/projects/1/tickets?search=is:open&per_page=${PAGE_SIZE}`, headers },
      (reply) => {
        const found = JSON.parse(bodyOf(reply)) as { id: number }[];
        assert.deepEqual(
          found.map(({ id }) => id),
          answers.open.ids,
        );
        const total = reply.headers["x-total-count"];
        checkCount(total ? String(total) : "10,000+", answers.open.total, 10_000);
      },
    ),
    api_create: await writeScenario(
      (number) =>
        json("POST", `${api}/projects/1/tickets`, headers, {
          title: `Export stops ${number}`,
          description: NEW_TEXT,
        }),
      (reply) => assert(bodyOf(reply, 201).includes(NEW_TEXT)),
      () => countAdded("ticket"),
    ),
    api_comment: await writeScenario(
      (number) => {
        const id = ticketFor(number, Number(answers.facts.tickets));
        return json("POST", `${api}/tickets/${id}/comments`, headers, { text: NEW_TEXT });
      },
      (reply) => assert(bodyOf(reply, 201).includes(NEW_TEXT)),
      () => countAdded("comment"),
    ),
  };
}

/** Counts the added rows, after waiting for the notify jobs so that their work is timed too. */
async function countAdded(noun: "ticket" | "comment"): Promise<number> {
  const waiting = "id from graphile_worker.jobs where task_identifier = 'notify' limit 1";
  while ((await rows(waiting)).length > 0) await setTimeout(5);
  const [row] = await rows<{ count: number }>(
    `count(*)::int from ${noun}s where id > (select ${noun}_id from dataset.loaded)`,
  );
  return row!.count;
}
