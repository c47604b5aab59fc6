import { and, eq, inArray } from "drizzle-orm";
import { grants, projects } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin, projectVisibleTo } from "@/lib/core/permissions";
import { Invalid, NotFound } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { cellOf, gridInput, parseCell } from "./grid";
import { type HolderRef, givenTo, lockHolder } from "./holders";
import { grantJournal } from "./journal";
import { tickedCells } from "./queries";

/**
 * Makes a holder's project grants match the submitted grid. Only cells that differ from `base`, the
 * grid as the page showed it, are changed. So a stale page neither restores a revoked grant nor
 * removes a new one.
 */
export const saveGrid = mutation(async (tx, actor, ref: HolderRef, input: unknown) => {
  authorizeAdmin(actor);
  const holder = await lockHolder(tx, actor, ref);
  const { permissions, expiresAt, base } = parse(gridInput, input);

  const stored = new Set(Object.keys(await tickedCells(actor, holder, tx)));
  const shown = new Set(base?.permissions ?? stored);
  const wanted = new Set(permissions);
  const added = [...wanted].filter((cell) => !shown.has(cell) && !stored.has(cell));
  const removed = [...shown].filter((cell) => !wanted.has(cell));
  const givenMeanwhile = permissions.some((cell) => stored.has(cell) && !shown.has(cell));
  if (expiresAt && (added.length === 0 || givenMeanwhile)) {
    throw new Invalid({
      expiresAt: [
        "is only for rights that are not held yet. To limit one that is, untick it and save first",
      ],
    });
  }

  const projectIds = [...new Set(added.flatMap((cell) => parseCell(cell).projectId ?? []))];
  const found = await tx.$count(
    projects,
    and(inArray(projects.id, projectIds), projectVisibleTo(actor)),
  );
  if (found < projectIds.length) throw new NotFound("project");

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

  for (const { projectId, action } of added.map(parseCell)) {
    await tx.journal.create(grantJournal, {
      ...holder,
      action,
      thingType: "project",
      thingId: projectId,
      expiresAt,
    });
  }
});
