import { sql } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { db } from "@/db/client";
import { createComment } from "@/lib/tracker/comments/create";
import { reindex } from "@/lib/tracker/search/reindex";
import { createTicket } from "@/lib/tracker/tickets/create";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { generateDataset, loadDataset, rows } from "./load";

beforeAll(async () => {
  await generateDataset(110);
  // Each grant is journalized, and 20,000 of them are slow to make.
  await db().execute(sql`delete from dataset.memberships where project_id > 1`);
  await loadDataset();
});

test("the loaded search index is the one that Ticketee would build", async () => {
  const index = () => rows("*, keys::text from search_texts order by 1, 2, 3");
  const loaded = await index();
  expect(loaded.length).toBeGreaterThan(900);
  await db().transaction((tx) => reindex(tx));
  expect(await index()).toEqual(loaded);
});

test("a loaded ticket has the journal and the watchers that its verbs would have left", async () => {
  const samples = await rows(`distinct on (assignee_id is null, state_id) id
    from dataset.tickets where project_id = 1 and id <> 103`);
  expect(samples.length).toBeGreaterThan(5);
  for (const { id } of samples)
    expect(await storedState(id)).toEqual(await storedState(await replay(id)));
});

async function replay(id) {
  const actor = (userId) => ({ id: userId, admin: false, via: "web" });
  const [{ authorId, ...input }] = await rows(`title, description, priority,
    author_id as "authorId", assignee_id as "assigneeId",
    array(select name from ticket_tags join tags on id = tag_id where ticket_id = ${id} order by 1) as tags
    from tickets where id = ${id}`);
  const copy = await createTicket(actor(authorId), 1, input);
  for (const {
    author_id,
    body,
    to_state_id,
  } of await rows(`author_id, body, null as to_state_id, created_at
    from dataset.comments where ticket_id = ${id} union all
    select author_id, null, to_state_id, created_at from dataset.state_changes where ticket_id = ${id}
    order by created_at`)) {
    if (body) await createComment(actor(author_id), copy.id, { text: body });
    else await updateTicket(actor(author_id), copy.id, { stateId: to_state_id });
  }
  return copy.id;
}

async function storedState(id) {
  return {
    ticket: await rows(`version, state_id from tickets where id = ${id}`),
    watchers: await rows(`user_id from ticket_watchers where ticket_id = ${id} order by 1`),
    journal: await rows(`actor_id, project_id, subject_type, subject_label, action, via, position,
      kind, property, target_type, old, old_label, new_label, id - target_entry_id as own_entry,
      case when property <> 'comments' then new end as new
      from journal_entries join journal_lines on entry_id = id
      where (subject_type, subject_id) in (
        select 'ticket', ${id} union select 'comment', id from comments where ticket_id = ${id})
      order by id, position`),
  };
}
