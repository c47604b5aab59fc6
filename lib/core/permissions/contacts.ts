import { type SQL, sql } from "drizzle-orm";
import { comments, contacts, projects, tickets } from "@/db/schema";
import { seesInternal } from "./internal";
import type { Viewer } from "./viewer";

// A contact has no account and no grant, so the visibility rule shows them nothing. These rules say
// what they get by mail and through their link, and what others learn of them.

/** A condition on `contacts` joined to `tickets`: they may still read and answer that ticket. */
export const contactTakesPart: SQL = sql`(${contacts.deletedAt} is null and ${contacts.email} is not null
  and ${tickets.deletedAt} is null
  and exists (select from ${projects} where ${projects.id} = ${tickets.projectId} and ${projects.deletedAt} is null))`;

/** A condition on `comments`: it is part of the public conversation, which contacts read. */
export const commentIsPublic: SQL = sql`(${comments.deletedAt} is null and not ${comments.internal})`;

/** A column of `contacts` joined to `tickets`: the address, or null if it is hidden from the viewer. */
export function contactAddressFor(viewer: Viewer): SQL<string | null> {
  return sql`(case when ${seesInternal(viewer)} then ${contacts.email} end)`;
}
