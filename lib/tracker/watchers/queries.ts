import { type AnyColumn, type Placeholder, type SQL, and, eq, lte, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { projectWatchers, projects, ticketWatchers, users } from "@/db/schema";
import { type Person, byName } from "@/lib/accounts/users/queries";
import { isActive } from "@/lib/accounts/users/records";
import {
  type Actor,
  RECORD_RULES,
  eachUser,
  projectVisibleTo,
  seesInternal,
  statementForViewer,
  ticketGrantedTo,
} from "@/lib/core/permissions";
import { PAGE_SIZE } from "@/lib/platform/input/paging";
import type { ThreadType } from "@/lib/tracker/messages/kind";
import { MESSAGES_IN, perThreadType } from "@/lib/tracker/messages/threads";
import { WATCHABLE } from "./watchable";

export interface Watchers {
  /** At most one page of them, with the reader first. */
  people: Person[];
  total: number;
  watching: boolean;
}

/** The people who watch a thread and can see it. The list is empty if the reader cannot see it. */
export async function watchersOf(
  reader: Actor,
  id: number,
  type: ThreadType = "ticket",
): Promise<Watchers> {
  const rows = await readWatchers[type](reader, { id });
  return {
    people: rows.map(({ id, name }) => ({ id, name })),
    total: rows[0]?.total ?? 0,
    watching: rows[0]?.id === reader.id,
  };
}

const readWatchers = perThreadType((type) =>
  statementForViewer((reader) => {
    const id = sql.placeholder("id");
    const { table } = MESSAGES_IN[type].thread;
    const { visibleTo } = RECORD_RULES[type];
    const known =
      type === "ticket"
        ? sql`(not ${ticketWatchers.internal} or ${ticketWatchers.userId} = ${reader.id} or ${seesInternal(reader)})`
        : undefined;
    // An account that sees the ticket only as its requester is shown no watcher but itself.
    const readable =
      type === "ticket"
        ? sql`(${users.id} = ${reader.id} or ${ticketGrantedTo(reader)})`
        : visibleTo(reader);
    return db()
      .select({ id: users.id, name: users.name, total: sql<number>`count(*) over ()::integer` })
      .from(users)
      .innerJoin(table, and(eq(table.id, id), readable))
      .where(and(isActive, watches(type, id, undefined, known), visibleTo(eachUser)))
      .orderBy(sql`${users.id} = ${reader.id} desc`, ...byName)
      .limit(PAGE_SIZE);
  }),
);

/**
 * A condition on `users`: they watch the thread or its project, and did so by the entry `at`. It says
 * nothing of whether they can see the thread. `which` narrows the watches of the thread itself.
 */
export function watches(
  type: ThreadType,
  id: number | Placeholder,
  at?: number | Placeholder,
  which: SQL = sql`true`,
): SQL {
  const { watchers, threadId } = WATCHABLE[type];
  const { table } = MESSAGES_IN[type].thread;
  const { userId, watching, since } = watchers;
  const onThread = eq(threadId, id);
  const threadProjectId = sql`(select ${table.projectId} from ${table} where ${table.id} = ${id})`;
  const startedInTime = (start: AnyColumn): SQL => (at ? lte(start, at) : sql`true`);

  return sql`${users.id} = any(array(
    select ${userId} from ${watchers} where ${onThread} and ${watching} and ${startedInTime(since)} and ${which}
    union all
    select ${users.id} from ${projectWatchers}
      join ${users} on ${users.id} = ${projectWatchers.userId}
      join ${projects} on ${projects.id} = ${projectWatchers.projectId}
    where ${projects.id} = ${threadProjectId} and ${startedInTime(projectWatchers.since)}
      and ${projectWatchers.watching} and ${projectVisibleTo(eachUser)}
      and not exists (select from ${watchers}
        where ${onThread} and ${userId} = ${users.id} and not ${watching})))`;
}

/** Whether a person watches a thread itself, rather than only through its project. */
export async function watchesDirectly(
  userId: number,
  type: ThreadType,
  id: number,
): Promise<boolean> {
  const { watchers, threadId } = WATCHABLE[type];
  const own = and(eq(threadId, id), eq(watchers.userId, userId), eq(watchers.watching, true));
  return (await db().$count(watchers, own)) > 0;
}

export function watchedProjects(
  user: Actor & { id: number },
): Promise<{ id: number; name: string }[]> {
  return db()
    .select({ id: projects.id, name: projects.name })
    .from(projectWatchers)
    .innerJoin(projects, eq(projects.id, projectWatchers.projectId))
    .where(
      and(eq(projectWatchers.userId, user.id), projectWatchers.watching, projectVisibleTo(user)),
    )
    .orderBy(sql`lower(${projects.name})`, projects.id);
}
