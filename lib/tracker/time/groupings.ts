import { type SQL, and, between, eq, sql } from "drizzle-orm";
import { milestones, projects, tickets, timeEntries, users } from "@/db/schema";
import { toId } from "@/lib/platform/input/ids";
import { mondayAsked } from "./days";

/** How a report sums time into rows. Its expressions are on `time_entries` joined to `tickets`. */
interface Grouping {
  label: string;
  /** The text that identifies an entry's row, also in an address. */
  key: SQL;
  /** A condition for the entries of one row, which an index can serve. */
  only(key: string): SQL;
  /** A query for the `name` and `project` of the row whose key is `summed.key`. */
  names: SQL;
  order: SQL;
}

/** The key of the row for entries without a person, or on tickets without a milestone. */
const NONE = "none";

const MOST_FIRST = sql`minutes desc, key`;
const rowId = sql`case when summed.key ~ '^[0-9]+$' then summed.key::integer end`;

const personKey = sql`coalesce(${timeEntries.userId}::text, 'name:' || ${timeEntries.userName}, 'none')`;
const milestoneKey = sql`case when ${tickets.milestoneId} in (select ${milestones.id} from ${milestones}
  where ${milestones.deletedAt} is null) then ${tickets.milestoneId}::text else 'none' end`;

export const GROUPINGS = {
  person: {
    label: "Person",
    key: personKey,
    only: (key) => (toId(key) ? eq(timeEntries.userId, toId(key)) : eq(personKey, key)),
    names: sql`select null as project, coalesce((select ${users.name} from ${users} where ${users.id} = ${rowId}),
      substring(summed.key from '^name:(.*)'), 'Nobody') as name`,
    order: MOST_FIRST,
  },
  ticket: {
    label: "Ticket",
    key: sql`${timeEntries.ticketId}::text`,
    only: (key) => eq(timeEntries.ticketId, toId(key)),
    names: sql`select '#' || ${tickets.id} || ' ' || ${tickets.title} as name, ${projects.name} as project
      from ${tickets} join ${projects} on ${projects.id} = ${tickets.projectId} where ${tickets.id} = ${rowId}`,
    order: MOST_FIRST,
  },
  milestone: {
    label: "Milestone",
    key: milestoneKey,
    only: (key) =>
      and(eq(milestoneKey, key), key === NONE ? undefined : eq(tickets.milestoneId, toId(key)))!,
    names: sql`select coalesce(${milestones.name}, 'No milestone') as name, ${projects.name} as project
      from (select) one left join ${milestones} on ${milestones.id} = ${rowId}
      left join ${projects} on ${projects.id} = ${milestones.projectId}`,
    order: MOST_FIRST,
  },
  week: {
    label: "Week",
    key: sql`to_char(date_trunc('week', ${timeEntries.spentOn}::timestamp), 'YYYY-MM-DD')`,
    only: (key) =>
      key === mondayAsked(key)
        ? between(timeEntries.spentOn, key, sql`${key}::date + 6`)
        : sql`false`,
    names: sql`select to_char(summed.key::date, 'IYYY-"W"IW') as name, null as project`,
    order: sql`key desc`,
  },
} satisfies Record<string, Grouping>;

export type GroupingName = keyof typeof GROUPINGS;

export const GROUPING_NAMES = Object.keys(GROUPINGS) as GroupingName[];
