import type * as z from "zod";
import { mutation } from "@/lib/core/mutation";
import { authorize } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { type Wanted, requesterField } from "@/lib/tracker/contacts/input";
import { changeRequester } from "@/lib/tracker/contacts/requester";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { checkDateOrder } from "@/lib/tracker/fields/date-order";
import { MILESTONE_FIELD } from "@/lib/tracker/fields/planning-fields";
import { maySet } from "@/lib/tracker/fields/rights";
import { initialValues } from "@/lib/tracker/fields/values/initial";
import { type Leniency, isStrict } from "@/lib/tracker/fields/values/required";
import { writeValues } from "@/lib/tracker/fields/values/write";
import { changeFiles } from "@/lib/tracker/files/attach";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { changeParent } from "@/lib/tracker/relations/set-parent";
import { changeTags } from "@/lib/tracker/tags/on-ticket";
import { type ticketFields, ticketInput } from "./input";
import { ticketJournal } from "./journal";
import { checkMilestone, openMilestoneOf } from "./milestone";
import { checkPeople, requireFieldRights, fieldsFilledIn } from "./set-fields";
import { enterState } from "./state";
import { chooseType } from "./type";

interface Options extends Leniency {
  /** Waives the project's minimum length for descriptions. */
  anyLength?: boolean;
  /** A sub-ticket starts in its parent's open milestone, if the actor may set one. */
  inheritsMilestone?: boolean;
}

type Schema = z.ZodType<z.output<typeof ticketFields> & { requester?: Wanted }>;

const schemas = new Map<number, Schema>();

export const createTicket = mutation(
  async (tx, actor, projectId: Id, input: unknown, options?: Options) => {
    const project = await lockVisibleProject(tx, actor, projectId, "key share");
    const rights = await authorize(tx, actor, "create tickets", project);
    // Mail has no minimum length: its sender cannot be asked for more, and its subject may be enough.
    const schema = schemaFor(
      actor.via === "email" || options?.anyLength ? 0 : project.minDescription,
    );
    const { stateId, tags, fileIds, removedFileIds, type, fields, parentId, requester, ...values } =
      parse(schema, input);

    const typeId = (await chooseType(tx, project.id, { type, typeId: values.typeId })) ?? null;
    const attempt = { actor, rights, typeIds: [typeId], authorId: actor.id, assigneeId: null };
    const state = await enterState(tx, rights, { projectId: project.id, to: stateId, attempt });
    requireFieldRights(rights, "create", fieldsFilledIn(values), values);
    await checkPeople(tx, rights, "create", values, { ...values, projectId: project.id });
    await checkMilestone(tx, project.id, values.milestoneId);
    if (options?.inheritsMilestone && parentId && maySet(rights, MILESTONE_FIELD, "create", values))
      values.milestoneId ??= await openMilestoneOf(tx, parentId, project.id);
    checkDateOrder(TICKET_FIELDS, {}, values);

    const columns = { ...values, ...state, typeId, projectId: project.id, authorId: actor.id };
    const custom = await initialValues(tx, rights, columns, fields, isStrict(actor, options));

    const ticket = await tx.journal.create(ticketJournal, columns);
    await changeRequester(tx, rights, ticket, requester);
    await writeValues(tx, ticket.id, custom);
    if (parentId) await changeParent(tx, actor, rights, ticket.id, parentId);
    await changeTags(tx, rights, ticket, { add: tags });
    await changeFiles(tx, actor, { type: "ticket", id: ticket.id }, { fileIds });
    return { id: ticket.id };
  },
);

// Schemas are cached because zod compiles each on first use, which takes longer than the rest of
// creating a ticket.
function schemaFor(minDescription: number): Schema {
  if (!schemas.has(minDescription)) {
    const schema = ticketInput(minDescription);
    const description = schema.shape.description.prefault("");
    schemas.set(minDescription, schema.extend({ description, requester: requesterField }));
  }
  return schemas.get(minDescription)!;
}
