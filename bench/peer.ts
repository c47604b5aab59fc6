import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";
import postgres from "postgres";
import { onExit } from "@/bin/lifecycle";
import {
  type Answers,
  type Facts,
  type Hits,
  type Listing,
  type Thread,
  bodyOf,
  checkHits,
  checkThread,
  numbersIn,
} from "./answers";
import { json, signIn } from "./http";
import type { Scenario } from "./measure";
import {
  NEW_TEXT,
  type Name,
  type Scenarios,
  readScenario,
  ticketFor,
  writeScenario,
} from "./scenarios";

const SCRIPT = path.join(import.meta.dirname, "redmine-peer");
const HITS_PER_PAGE = 10;

/**
 * Starts Redmine until this process exits, unless it is already running. Returns its URLs and the
 * data set's facts by name.
 */
export function startPeer(tickets: number): Facts {
  if (spawnSync(SCRIPT, ["urls"]).status !== 0) {
    onExit(async () => void peer("down"));
    peer("up", String(tickets));
  }
  return Object.fromEntries(
    peer("urls")
      .split("\n")
      .map((line) => line.split(/ +/)),
  ) as Facts;
}

export async function peerScenarios(urls: Facts, answers: Answers): Promise<Scenarios> {
  assert.equal(urls.checksum, answers.facts.checksum, "Redmine holds another data set.");
  const login = `${urls.base}/login`;
  const headers = await signIn(
    { page: login, action: login, token: /name="csrf-token" content="([^"]+)"/ },
    (token) => ({ authenticity_token: token, username: urls.login!, password: urls.password! }),
  );
  const key = { "x-redmine-api-key": urls.api_key! };
  const sql = postgres(urls.database!);
  onExit(() => sql.end());
  // A Redmine that was up already may hold what an earlier run has written.
  await sql`delete from issues where id > (select max(id) from dataset.tickets)`;
  await sql`delete from journals where created_on > (select max(updated_at) from dataset.tickets)`;
  const countAdded = async (table: string): Promise<() => Promise<number>> => {
    const [last] = await sql`select max(id) from ${sql(table)}`;
    const since = Number(last!.max);
    return async () =>
      Number((await sql`select count(*) from ${sql(table)} where id > ${since}`)[0]!.count);
  };

  const page = (name: Name, check: (text: string) => void): Scenario =>
    readScenario({ url: urls[name]!, headers }, (reply) => check(bodyOf(reply)));
  const list = (name: Name, { ids, total }: Listing): Scenario =>
    page(name, (text) => {
      assert.deepEqual(numbersIn(text, /<tr id="issue-(\d+)"/g), ids);
      assert.deepEqual(numbersIn(text, /class="items">\(\d+-\d+\/(\d+)\)/g), [total]);
    });
  const ticket = (name: Name, thread: Thread): Scenario =>
    page(name, (text) => checkThread(text, thread));
  const search = (name: Name, hits: Hits): Scenario =>
    page(name, (text) => {
      checkHits(numbersIn(text, /<dt [^]*?href="\/issues\/(\d+)/g), hits, HITS_PER_PAGE);
      assert.deepEqual(numbersIn(text, /Results \((\d+)\)/g), [hits.ids.size]);
    });

  return {
    list: list("list", answers.open),
    list_deep: list("list_deep", answers.deep),
    list_state: list("list_state", answers.inProgress),
    ticket_5: ticket("ticket_5", answers.short),
    ticket_200: ticket("ticket_200", answers.long),
    search_rare: search("search_rare", answers.rare),
    search_common: search("search_common", answers.common),
    api_list: readScenario({ url: urls.api_list!, headers: key }, (reply) => {
      const found = JSON.parse(bodyOf(reply)) as { issues: { id: number }[]; total_count: number };
      const listed = { ids: found.issues.map(({ id }) => id), total: found.total_count };
      assert.deepEqual(listed, answers.open);
    }),
    api_create: await writeScenario(
      (number) =>
        json("POST", urls.api_create!, key, {
          issue: { subject: `Export stops ${number}`, description: NEW_TEXT },
        }),
      (reply) => assert(bodyOf(reply, 201).includes(NEW_TEXT)),
      await countAdded("issues"),
    ),
    api_comment: await writeScenario(
      (number) => {
        const id = ticketFor(number, Number(urls.tickets));
        const url = urls.api_comment!.replace("{id}", String(id));
        return json("PUT", url, key, { issue: { notes: NEW_TEXT } });
      },
      (reply) => bodyOf(reply, 204),
      await countAdded("journals"),
    ),
  };
}

function peer(...args: string[]): string {
  return execFileSync(SCRIPT, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}
