import { type Database, db } from "@/db/client";
import { Bulk } from "@/lib/core/journal";
import { mutation } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { type Actor, authorize, requireRight } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { getProject } from "@/lib/tracker/projects/queries";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { createDefinitions } from "./custom/create";
import { choicesInput } from "./input";
import { loadMapping } from "./plan/mapping";
import { planImport } from "./plan/plan-import";
import type { Preview } from "./preview";
import { BadFile } from "./problems";
import type { Source } from "./source";
import { customResolver } from "./write/custom-values";
import { adoptSettings } from "./write/planning";
import { type Progress, Writer } from "./write/writer";

export interface ImportRequest {
  source: Source;
  choices?: unknown;
  progress?: Progress;
}

/**
 * Imports a whole file or none of it, whatever the project's minimum length for descriptions. Others
 * can work in the project meanwhile, but deleting a state that the import uses waits for its end.
 */
export const importTickets = mutation(
  async (tx, actor, projectId: Id, request: ImportRequest): Promise<Preview> => {
    const project = await lockVisibleProject(tx, actor, projectId, "key share");
    const rights = await authorize(tx, actor, "manage", project);
    const choices = parse(choicesInput, request.choices ?? {});
    await lockProjectImports(tx, project.id);

    const { preview, plan } = await planImport(tx, project.id, request.source, choices);
    if (!plan) throw new BadFile(preview.refusal);
    if (plan.fingerprints.length === 0) return preview;

    const author = { id: actor.id, via: "import" } as const;
    await tx.journal.nextAction(author);
    await adoptSettings(tx, actor, plan.planning);
    await createDefinitions(tx, actor, project.id, plan.custom);
    if (plan.custom.table.definitions.states.length > 0)
      plan.mapping = await loadMapping(tx, project.id, choices);
    const resolveCustom = await customResolver(tx, project.id, plan);
    await tx.journal.nextAction(author);
    const target = { projectId: project.id, actor, rights };
    const writer = new Writer(tx, await Bulk.start(tx, author), target, plan, resolveCustom);
    await writer.writeAll(request.progress ?? (() => {}));
    return preview;
  },
);

export async function previewImport(
  actor: Actor,
  projectId: Id,
  { source, choices = {} }: ImportRequest,
): Promise<Preview> {
  const project = await getProject(actor, projectId);
  requireRight(project.rights, "manage");
  return (await planImport(db(), project.id, source, parse(choicesInput, choices))).preview;
}

/** Makes imports into one project run one at a time, so that each sees the tickets of the last. */
export function lockProjectImports(tx: Database, projectId: number): Promise<void> {
  return advisoryLock(tx, `import:${projectId}`);
}
