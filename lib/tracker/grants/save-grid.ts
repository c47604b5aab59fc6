import { and, eq, inArray } from "drizzle-orm";
import { grants, projects } from "@/db/schema";
import { Invalid, NotFound } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin, projectVisibleTo } from "@/lib/core/permissions";
import { cellOf, gridInput, readCell } from "./grid";
import { type HolderRef, givenTo, lockHolder } from "./holders";
import { grantJournal } from "./journal";
import { tickedCells } from "./queries";

/**
 * Makes a holder's project grants match the grid. Only cells that differ from `base`, the grid as it
 * was opened, count: a stale page neither revives a revoked grant nor drops a new one.
 */
export const saveGrid = mutation(async (tx, actor, ref: HolderRef, input: unknown) => {
  authorizeAdmin(actor);
  const holder = await lockHolder(tx, actor, ref);
  const { permissions, expiresAt, base } = parse(gridInput, input);

  const stored = new Set(Object.keys(await tickedCells(actor, holder, tx)));
  const opened = new Set(base?.permissions ?? stored);
  const wanted = new Set(permissions);
  const added = [...wanted].filter((cell) => !opened.has(cell) && !stored.has(cell));
  const removed = [...opened].filter((cell) => !wanted.has(cell));
  const givenMeanwhile = permissions.some((cell) => stored.has(cell) && !opened.has(cell));
  if (expiresAt && (added.length === 0 || givenMeanwhile)) {
    throw new Invalid({
      expiresAt: [
        "is only for rights that are not held yet. To limit one that is, untick it and save first",
      ],
    });
  }

  const named = [...new Set(added.flatMap((cell) => readCell(cell).projectId ?? []))];
  const found = await tx.$count(
    projects,
    and(inArray(projects.id, named), projectVisibleTo(actor)),
  );
  if (found < named.length) throw new NotFound("project");

  // A newly ticked cell may still hold a grant that has expired.
  const cleared = new Set([...removed, ...added]);
  const rows = await tx
    .select()
    .from(grants)
    .where(and(givenTo(holder), eq(grants.thingType, "project")));
  const ids = rows
    .filter((row) => cleared.has(cellOf(row.thingId, row.action)))
    .map(({ id }) => id);
  await tx.journal.destroy(grantJournal, inArray(grants.id, ids));

  for (const { projectId, action } of added.map(readCell)) {
    await tx.journal.create(grantJournal, {
      ...holder,
      action,
      thingType: "project",
      thingId: projectId,
      expiresAt,
    });
  }
});
