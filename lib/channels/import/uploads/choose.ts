import { eq } from "drizzle-orm";
import { imports } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import { Conflict } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { type Choices, choicesInput } from "../input";
import { loadMapping } from "../plan/mapping";
import { updateImport, lockImport, queuePreview } from "./records";

/** Merges new choices into the earlier ones, and queues a new preview. */
export const chooseForImport = mutation(async (tx, actor, importId: Id, input: unknown) => {
  const row = await lockImport(tx, actor, importId);
  const given = parse(choicesInput, input);
  if (row.status !== "reading" && row.status !== "ready") {
    throw new Conflict("This import has been started, and can no longer be changed.");
  }
  // Called only to check that the chosen states and members exist.
  await loadMapping(tx, row.projectId, given);

  const earlier = row.choices as Choices;
  const lists = (["columns", "states", "priorities", "people"] as const).map((list) => [
    list,
    { ...earlier[list], ...given[list] },
  ]);
  const choices = parse(choicesInput, { ...earlier, ...given, ...Object.fromEntries(lists) });
  await updateImport(tx, eq(imports.id, row.id), { status: "reading", choices });
  await queuePreview(tx, row.id);
});
