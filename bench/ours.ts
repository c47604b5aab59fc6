import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { createTokenFor } from "@/lib/accounts/api-tokens/create";
import { system } from "@/lib/core/permissions";
import { type Answers, PAGE, type Thread, bodyOf, checkThread } from "./answers";
import { json } from "./http";
import { MEMBER, rows } from "./load";
import type { Scenario } from "./measure";
import { type Reader, checkCount, listPage, page, searchPage } from "./pages";
import { NEW_TEXT, type Scenarios, reading, ticketFor, writing } from "./scenarios";

export async function ourScenarios(reader: Reader, answers: Answers): Promise<Scenarios> {
  const { token } = await createTokenFor(system, { email: MEMBER.email, name: "Benchmark" });
  const headers = { authorization: `Bearer ${token}` };
  const api = `${reader.url}/api/v2`;
  const ticket = (thread: Thread): Scenario =>
    page(reader, `/projects/1/tickets/${thread.id}`, (text) => checkThread(text, thread));

  return {
    list: listPage(reader, "/projects/1", answers.open),
    list_deep: listPage(
      reader,
      `/projects/1?search=is:open,closed&page=${answers.deepPage}`,
      answers.deep,
    ),
    list_state: listPage(reader, '/projects/1?search=state:"In Progress"', answers.inProgress),
    ticket_5: ticket(answers.short),
    ticket_200: ticket(answers.long),
    search_rare: searchPage(reader, answers.rare),
    search_common: searchPage(reader, answers.common),
    api_list: reading(
      { url: `${api}/projects/1/tickets?search=is:open&per_page=${PAGE}`, headers },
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
    api_create: await writing(
      (number) =>
        json("POST", `${api}/projects/1/tickets`, headers, {
          title: `Export stops ${number}`,
          description: NEW_TEXT,
        }),
      (reply) => assert(bodyOf(reply, 201).includes(NEW_TEXT)),
      () => added("ticket"),
    ),
    api_comment: await writing(
      (number) => {
        const id = ticketFor(number, Number(answers.facts.tickets));
        return json("POST", `${api}/tickets/${id}/comments`, headers, { text: NEW_TEXT });
      },
      (reply) => assert(bodyOf(reply, 201).includes(NEW_TEXT)),
      () => added("comment"),
    ),
  };
}

/** Waits until the watchers have been told as well, so that no work is left for after the clock stops. */
async function added(noun: "ticket" | "comment"): Promise<number> {
  const waiting = "id from graphile_worker.jobs where task_identifier = 'notify' limit 1";
  while ((await rows(waiting)).length > 0) await setTimeout(5);
  const [row] = await rows<{ count: number }>(
    `count(*)::int from ${noun}s where id > (select ${noun}_id from dataset.loaded)`,
  );
  return row!.count;
}
