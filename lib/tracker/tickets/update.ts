import { eq } from "drizzle-orm";
import { type Ticket, projects } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import {
  type Action,
  type Actor,
  type Rights,
  requireRight,
  rightsOn,
  statesForAuthor,
} from "@/lib/core/permissions";
import { Conflict } from "@/lib/platform/errors";
import { editedFields } from "@/lib/platform/input/edits";
import type { Id } from "@/lib/platform/input/ids";
import { parse, peek } from "@/lib/platform/input/parse";
import { requesterField } from "@/lib/tracker/contacts/input";
import { changeRequester } from "@/lib/tracker/contacts/requester";
import { PERSON_FIELDS, TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { keptNameOf } from "@/lib/tracker/fields/columns";
import { checkDateOrder } from "@/lib/tracker/fields/date-order";
import { byField, inputName } from "@/lib/tracker/fields/field";
import { isOptional } from "@/lib/tracker/fields/optional";
import {
  type ValueOptions,
  changeValues,
  withValueClashes,
} from "@/lib/tracker/fields/values/change";
import { type Leniency, isStrict, requireValues } from "@/lib/tracker/fields/values/required";
import { changeFiles } from "@/lib/tracker/files/attach";
import { type ClosedChildren, closeOpenChildren } from "@/lib/tracker/relations/close-children";
import { closeChildrenInput } from "@/lib/tracker/relations/input";
import { lockLinksFor } from "@/lib/tracker/relations/locks";
import { changeParent } from "@/lib/tracker/relations/set-parent";
import { changeTags } from "@/lib/tracker/tags/on-ticket";
import type { Attempt } from "@/lib/tracker/transitions/check";
import { withoutEchoes } from "./echoes";
import { moveInput, ticketFields, ticketInput, versionInput } from "./input";
import { ticketJournal } from "./journal";
import { checkMilestone, shownMilestoneId } from "./milestone";
import { moveTicket } from "./move";
import { checkVersion, lockVisibleTicket } from "./records";
import { checkPeople, requireFieldRights, fieldsFilledIn, fieldsIn } from "./set-fields";
import { enterState } from "./state";
import { enterStateOnMove } from "./state-on-move";
import { changeType, chooseType } from "./type";

/** Changes the fields that are given. Each field needs its own rights. */
export const updateTicket = mutation((tx, actor, ticketId: Id, input: unknown, options?: Options) =>
  changeTicket(tx, actor, ticketId, input, {}, options),
);

interface Options extends Leniency, Pick<ValueOptions, "onlyGaps"> {
  /** The edit takes back the actor's own last change of state, which needs no transition. */
  undoesOwn?: boolean;
}

/**
 * The body of `updateTicket`. `earlier` has values that this ticket once had, by column. They need the
 * same rights as `input`, but not today's lengths and ranges, and may include an imported name.
 */
export async function changeTicket(
  tx: Tx,
  actor: Actor,
  ticketId: Id,
  input: unknown,
  earlier: Partial<Ticket> = {},
  options: Options = {},
): Promise<{ id: number; children?: ClosedChildren }> {
  await lockLinksFor(tx, actor, ticketId, input);
  const ticket = await lockVisibleTicket(tx, actor, ticketId);
  const rights = await rightsOn(tx, actor, ticket);
  if (!rights.has("edit own")) requireRight(rights, firstRightFor(input, earlier));

  const [project] = await tx
    .select({ minDescription: projects.minDescription })
    .from(projects)
    .where(eq(projects.id, ticket.projectId));
  const schema = ticketInput(project!.minDescription, ticket)
    .extend({
      ...moveInput.shape,
      ...versionInput.shape,
      ...closeChildrenInput.shape,
      requester: requesterField,
    })
    .partial();
  const {
    version,
    tags,
    fileIds,
    removedFileIds,
    type: named,
    fields: values,
    parentId,
    closeChildren,
    requester,
    ...typed
  } = parse(schema, input);
  const given: typeof typed = { ...typed, ...earlier };
  checkVersion(ticket, rights, version);
  const base = peek(peek(input, "base"), "fields");
  const shown =
    typed.milestoneId === undefined
      ? ticket
      : { ...ticket, milestoneId: await shownMilestoneId(tx, ticket) };
  let edited: typeof given;
  try {
    edited = editedFields("ticket", shown, given, input);
  } catch (conflict) {
    if (!(conflict instanceof Conflict && values)) throw conflict;
    throw await withValueClashes(tx, rights, ticket, { given: values, base, conflict });
  }
  const { projectId, stateId, typeId, ...changes } = edited;
  const sent = { type: named, fields: values };
  const { type, fields } = projectId
    ? await withoutEchoes(tx, actor, ticket, projectId, sent)
    : sent;

  // Choosing a person, or nobody, drops the name that an import kept. A form (which sends `base`)
  // submits every field, so there a null counts only if it differs from the stored value.
  const chosen = fieldsIn(peek(input, "base") ? changes : given).filter(
    (field) =>
      field.kind === "person" &&
      (inputName(field) in changes || peek(given, inputName(field)) === null),
  );
  const keptNames = byField(
    chosen,
    (field) => peek(earlier, keptNameOf(field)) ?? null,
    keptNameOf,
  );
  const renamed = PERSON_FIELDS.filter((field) => {
    const name = peek({ ...changes, ...keptNames }, keptNameOf(field));
    return name !== undefined && name !== peek(ticket, keptNameOf(field));
  });

  requireFieldRights(rights, "change", [...fieldsIn(changes), ...renamed], ticket);
  const asAuthor = stateId ? await statesForAuthor(tx, rights, ticket) : [];
  const change = { projectId: ticket.projectId, from: ticket.stateId, to: stateId, asAuthor };
  // The type that this edit chooses counts too, or changing it would dodge a transition.
  const attemptOn = async (
    at: Pick<Ticket, "projectId" | "typeId">,
    held: Rights,
  ): Promise<Attempt | "exempt"> => {
    if (!stateId || options.undoesOwn) return "exempt";
    const next = await chooseType(tx, at.projectId, { type, typeId }, earlier.typeId ?? at.typeId);
    const { authorId, assigneeId } = ticket;
    const typeIds = next === undefined ? [at.typeId] : [at.typeId, next];
    return { actor, rights: held, typeIds, authorId, assigneeId };
  };
  let state = projectId
    ? undefined
    : await enterState(tx, rights, { ...change, attempt: await attemptOn(ticket, rights) });
  checkDateOrder(TICKET_FIELDS, ticket, changes);
  // Files, the parent and the requester come before the changes that could hide the ticket from the actor.
  await changeFiles(tx, actor, { type: "ticket", id: ticket.id }, { fileIds, removedFileIds });
  if (parentId !== undefined) await changeParent(tx, actor, rights, ticket.id, parentId);
  await changeRequester(tx, rights, ticket, requester);
  const moved = projectId && (await moveTicket.within(tx, actor, ticket.id, { projectId }));
  // People and tags are chosen in the project where the ticket ends up.
  const rightsThere = projectId ? await rightsOn(tx, actor, { id: projectId }) : rights;
  if (moved) {
    const move = { ticket, moved, rights, rightsThere, reverting: "projectId" in earlier };
    const attempt = await attemptOn(moved, rightsThere);
    state = await enterStateOnMove(tx, { ...move, to: stateId, asAuthor, attempt });
  }
  const result = { ...ticket, ...changes, projectId: projectId ?? ticket.projectId };
  await checkPeople(tx, rightsThere, "change", changes, result);
  if (moved && !("projectId" in earlier))
    requireFieldRights(rightsThere, "create", fieldsFilledIn(changes).filter(isOptional), result);
  await checkMilestone(tx, result.projectId, changes.milestoneId, earlier.milestoneId);

  const columns = { ...changes, ...state, ...keptNames };
  const updated = await tx.journal.update(ticketJournal, ticket.id, columns);
  const saved = await changeType(tx, rights, updated, { type, typeId }, earlier.typeId);
  if (fields) await changeValues(tx, rightsThere, saved, fields, { ...options, base });
  if (stateId && isStrict(actor, options)) await requireValues(tx, rightsThere, saved);
  if (tags) await changeTags(tx, rightsThere, saved, { add: tags, remove: "the rest" });
  if (!closeChildren) return { id: ticket.id };
  return { id: ticket.id, children: await closeOpenChildren(tx, actor, ticket.id) };
}

const INPUT_NAMES = Object.keys({ ...ticketFields.shape, ...moveInput.shape });

const FIRST_RIGHTS = byField(TICKET_FIELDS, ({ rights }): Action => rights.change[0], inputName);

/**
 * The right to check before validation, so that someone who may change nothing gets "forbidden"
 * rather than validation errors.
 */
function firstRightFor(...inputs: unknown[]): Action {
  // Each custom value is authorized if it changes, so `fields` may come empty with a state.
  const given = INPUT_NAMES.filter(
    (name) => name !== "fields" && inputs.some((input) => peek(input, name) !== undefined),
  );
  const needed = given.map((name) => FIRST_RIGHTS[name] ?? "edit tickets");
  return needed.includes("edit tickets") ? "edit tickets" : (needed[0] ?? "edit tickets");
}
