import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { parse } from "@/lib/platform/input/parse";
import { projectInput, withImplied } from "./input";
import { projectJournal } from "./journal";

export const createProject = mutation(async (tx, actor, input: unknown) => {
  authorizeAdmin(actor);
  const project = await tx.journal.create(projectJournal, withImplied(parse(projectInput, input)));
  return { id: project.id };
});
