import type * as z from "zod";
import { changeFiles } from "@/lib/tracker/files/attach";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { mutation } from "@/lib/core/mutation";
import { authorize, demand } from "@/lib/core/permissions";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { holdState } from "@/lib/tracker/states/records";
import { changeTags } from "@/lib/tracker/tags/on-ticket";
import { type ticketFields, ticketInput } from "./input";
import { ticketJournal } from "./journal";
import { checkAssignee } from "./records";

const schemas = new Map<number, z.ZodType<z.output<typeof ticketFields>>>();

export const createTicket = mutation(async (tx, actor, projectId: Id, input: unknown) => {
  const project = await lockVisibleProject(tx, actor, projectId, "key share");
  const rights = await authorize(tx, actor, "create tickets", project);
  // A mail cannot be handed back for a longer description, and its subject may say it all.
  const schema = schemaFor(actor.via === "email" ? 0 : project.minDescription);
  const { tags, fileIds, removedFileIds, ...values } = parse(schema, input);

  let stateId = await holdState(tx);
  if (values.stateId && values.stateId !== stateId) {
    demand(rights, "change states");
    stateId = await holdState(tx, values.stateId);
  }
  if (values.assigneeId) {
    demand(rights, "edit tickets");
    if (values.confidential) demand(rights, "view confidential");
    await checkAssignee(tx, project.id, values.assigneeId);
  }

  const ticket = await tx.journal.create(ticketJournal, {
    ...values,
    stateId,
    projectId: project.id,
    authorId: actor.id,
  });
  await changeTags(tx, rights, ticket, { add: tags });
  await changeFiles(tx, actor, { type: "ticket", id: ticket.id }, { fileIds });
  return { id: ticket.id };
});

// Zod compiles a schema when it is first used, which takes longer than all the rest of a creation.
function schemaFor(minDescription: number): z.ZodType<z.output<typeof ticketFields>> {
  if (!schemas.has(minDescription)) {
    const schema = ticketInput(minDescription);
    const description = schema.shape.description.prefault("");
    schemas.set(minDescription, schema.extend({ description }));
  }
  return schemas.get(minDescription)!;
}
