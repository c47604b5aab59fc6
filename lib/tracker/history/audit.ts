import { type SQL, and, eq, exists, sql } from "drizzle-orm";
import * as z from "zod";
import { db } from "@/db/client";
import { journalEntries, journalLines, users } from "@/db/schema";
import { nameContains } from "@/lib/accounts/users/name-key";
import { type Person, firstPeople } from "@/lib/accounts/users/queries";
import { type Actor, authorizeAdmin } from "@/lib/core/permissions";
import { day } from "@/lib/platform/input/fields";
import { toId } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { humanize } from "@/lib/platform/text/humanize";
import { startOfDay } from "@/lib/platform/time/zones";
import { type EntryPage, latestEntries } from "./entries";
import { MODELS } from "./models";

const { id, subjectType, action, actorId, createdAt } = journalEntries;

const KINDS: Record<string, () => SQL | undefined> = {
  ...Object.fromEntries(MODELS.map(({ type }) => [type, () => eq(subjectType, type)])),
  admin_flag: () =>
    and(
      eq(subjectType, "user"),
      exists(
        db()
          .select()
          .from(journalLines)
          .where(
            and(
              eq(journalLines.entryId, id),
              eq(journalLines.property, "admin"),
              sql`'true' in (${journalLines.old}, ${journalLines.new})`,
            ),
          ),
      ),
    ),
  erasure: () => eq(action, "erase"),
  purge: () => eq(action, "purge"),
};

export const AUDIT_KINDS = Object.keys(KINDS)
  .sort()
  .map((kind) => ({ value: kind, label: humanize(kind) }));

const filters = z.object({
  person: z.string().optional(),
  kind: z.enum(Object.keys(KINDS), "is not a kind of entry").optional(),
  from: day().optional(),
  to: day().optional(),
  before: z.unknown().optional(),
});

/**
 * A page of all entries, for admins. `from` and `to` are days in the reader's zone, and both are
 * included.
 */
export async function audit(
  reader: Actor & { timeZone?: string | null },
  input: unknown,
): Promise<EntryPage> {
  authorizeAdmin(reader);
  const { person, kind, from, to, before } = parse(filters, input);
  const zone = reader.timeZone ?? "UTC";

  const where = and(
    person ? eq(actorId, toId(person)) : undefined,
    kind ? KINDS[kind]!() : undefined,
    from
      ? sql`${createdAt} >= to_timestamp(${startOfDay(from, zone).getTime() / 1000})`
      : undefined,
    to ? sql`${createdAt} < to_timestamp(${startOfDay(to, zone, 1).getTime() / 1000})` : undefined,
  );
  return latestEntries(reader, where, before, { audit: true });
}

/**
 * The first people whom the audit can be filtered by, and the chosen one. Archived ones count,
 * because their entries remain.
 */
export async function auditedPeople(
  reader: Actor,
  { typed = "", chosen }: { typed?: string; chosen?: string } = {},
): Promise<Person[]> {
  authorizeAdmin(reader);
  const first = await firstPeople(nameContains(typed));
  if (!chosen || first.some((person) => person.id === toId(chosen))) return first;
  return [...(await firstPeople(eq(users.id, toId(chosen)))), ...first];
}
