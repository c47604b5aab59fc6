import { type SQL, sql } from "drizzle-orm";
import { contacts, tickets } from "@/db/schema";
import { ERASED } from "@/lib/core/journal";

/**
 * A condition on the `line` and the `tickets` of `outdatedEntries`: `revertContactLines` would refuse.
 * A person who is on both sides of an entry only changed roles, and is judged by the new one.
 */
export const contactCannotBeReverted: SQL = sql`line.target_type = 'contact' and exists (
  select from ${contacts} person, lateral (select person.deleted_at is not null as removed,
    person.deleted_at is null and person.id is distinct from ${tickets.requesterId} as in_copy) role
  where person.ticket_id = ${tickets.id} and to_jsonb(person.id) in (line.old, line.new) and case
    when line.property = 'link' then
      line.old = line.new or role.removed or (person.link_key is null) <> (line.new is null)
    when line.old = line.new then person.name <> line.new_label or strpos(line.old_label, ${ERASED}) > 0
      or person.email is null or line.property = 'copies' and not role.in_copy
    when to_jsonb(person.id) = line.new then line.property = 'copies' and not role.in_copy
    when exists (select from journal_lines other where other.entry_id = line.entry_id
      and other.target_type = 'contact' and other.new = line.old) then false
    else not role.removed or person.email is null or exists (select from ${contacts} again
      where again.ticket_id = person.ticket_id and again.email = person.email and again.deleted_at is null)
  end)`;
