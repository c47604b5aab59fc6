import { and, eq, isNull, or } from "drizzle-orm";
import type * as z from "zod";
import type { Database } from "@/db/client";
import { type Desk, projects, ticketTypes } from "@/db/schema";
import { type Tx, mutation } from "@/lib/core/mutation";
import type { Actor, Rights } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { contactName } from "@/lib/tracker/contacts/names";
import { insertContact } from "@/lib/tracker/contacts/records";
import { findOpenDesk } from "@/lib/tracker/desks/stored";
import { type CustomField, appliesTo } from "@/lib/tracker/fields/field";
import { initialValues } from "@/lib/tracker/fields/values/initial";
import { type Leniency, isStrict } from "@/lib/tracker/fields/values/required";
import { type ValueChange, writeValues } from "@/lib/tracker/fields/values/write";
import { changeFiles } from "@/lib/tracker/files/attach";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { type StateColumns, enterState } from "@/lib/tracker/tickets/state";
import { isAskedOfOutsiders } from "./fields";
import { requestInput } from "./input";
import { requireOutsider } from "./outsiders";

/**
 * Opens a ticket in a project whose help desk is on, with its writer as the requester. The caller has
 * checked the caps and the blocked senders.
 */
export const openRequest = mutation(
  async (tx, actor, projectId: Id, input: unknown, options?: Leniency) => {
    requireOutsider(actor);
    // The address is a unique column, so turning the desk off waits for this lock.
    const byId = eq(projects.id, toId(projectId));
    await tx.select({ id: projects.id }).from(projects).where(byId).for("key share");
    const desk = await findOpenDesk(tx, { projectId: toId(projectId) });
    if (!desk) throw new NotFound("help desk");

    const { given, ...place } = await checkRequest(tx, actor, desk, input, options);
    return insertRequest(tx, actor, given.requester, given, place);
  },
);

/** `openRequest` for held mail without a usable address, whose release the caller has authorized. */
export async function openWithoutAddress(
  tx: Tx,
  actor: Actor,
  desk: Desk,
  name: string,
  input: unknown,
): Promise<{ id: number }> {
  const content = parse(requestInput.omit({ requester: true }), input);
  const place = await placeRequest(tx, actor, desk, undefined, { lenient: true });
  return insertRequest(tx, actor, { name, email: null }, content, place);
}

async function insertRequest(
  tx: Tx,
  actor: Actor,
  requester: { name?: string | null; email: string | null },
  { title, description, fileIds }: Omit<Given, "requester">,
  { placed, values }: Place,
): Promise<{ id: number; contactId: number }> {
  const authorName = contactName(requester.name, requester.email ?? "");
  const { id } = await tx.journal.create(ticketJournal, {
    ...placed,
    title,
    description,
    authorName,
  });
  const { id: contactId } = await insertContact(tx, id, requester, "requester");
  tx.journal.attributeToContact(contactId, actor.via);
  await tx.journal.update(ticketJournal, id, { contactId });
  await writeValues(tx, id, values);
  await changeFiles(tx, actor, { type: "ticket", id }, { fileIds });
  return { id, contactId };
}

type Given = z.output<typeof requestInput>;

interface Place {
  placed: StateColumns & { projectId: number; typeId: number | null };
  values: ValueChange[];
}

const NO_RIGHTS: Rights = new Set();

/** Refuses the input that `openRequest` would refuse, but for its files. It writes nothing. */
export async function checkRequest(
  db: Database,
  actor: Actor,
  desk: Desk,
  input: unknown,
  options?: Leniency,
): Promise<Place & { given: Given }> {
  const given = parse(requestInput, input);
  return { given, ...(await placeRequest(db, actor, desk, given.fields, options)) };
}

async function placeRequest(
  db: Database,
  actor: Actor,
  desk: Desk,
  fields: Given["fields"],
  options?: Leniency,
): Promise<Place> {
  const state = await enterState(db, NO_RIGHTS, { projectId: desk.id, attempt: "exempt" });
  const placed = { ...state, projectId: desk.id, typeId: await typeOf(db, desk) };
  const asked = (field: CustomField): boolean =>
    isAskedOfOutsiders(field) && appliesTo(field, placed);
  const strict = isStrict(actor, options);
  const values = await initialValues(db, NO_RIGHTS, placed, fields, strict, asked);
  return { placed, values };
}

/** Requests keep coming in, without a type, after the desk's type has been removed. */
async function typeOf(db: Database, desk: Desk): Promise<number | null> {
  if (desk.typeId === null) return null;
  const { id, projectId, deletedAt } = ticketTypes;
  const inUse = and(isNull(deletedAt), or(isNull(projectId), eq(projectId, desk.id)));
  return (await db.$count(ticketTypes, and(eq(id, desk.typeId), inUse))) > 0 ? desk.typeId : null;
}
