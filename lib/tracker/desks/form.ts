import { and, eq, isNull, or } from "drizzle-orm";
import { type Database, db } from "@/db/client";
import { type CustomKind, type Desk, ticketTypes } from "@/db/schema";
import { type CustomField, appliesTo } from "@/lib/tracker/fields/field";
import { type Slot, readSlots, usedIn } from "@/lib/tracker/fields/values/slots";
import { isAskedOfOutsiders } from "@/lib/tracker/requests/fields";
import { enterState } from "@/lib/tracker/tickets/state";
import { word } from "./input";
import { type OpenDesk, findOpenDesk } from "./stored";

/** All that the public is shown of a project. It has no id, and no name but the desk's. */
export interface PublicForm {
  deskName: string;
  template: string;
  questions: Question[];
}

export interface Question {
  key: string;
  kind: Exclude<CustomKind, "person">;
  label: string;
  help: string;
  required: boolean;
  options: string[];
  /** The default, as a form sends it. */
  initial: string[];
}

/** Undefined alike for an unknown word, a desk that is off and one that has no form. */
export async function publicForm(given: unknown): Promise<PublicForm | undefined> {
  const desk = await deskWithForm(db(), given);
  if (!desk) return undefined;
  const { template, slots } = await askedAt(db(), desk);
  const questions = slots.map(questionOf);
  return { deskName: desk.name, template, questions };
}

export async function deskWithForm(
  database: Database,
  given: unknown,
): Promise<OpenDesk | undefined> {
  const { data: publicAddress } = word().safeParse(given);
  const desk = publicAddress ? await findOpenDesk(database, { publicAddress }) : undefined;
  return desk?.hasForm ? desk : undefined;
}

/** `required` also counts a field that the state of a new ticket needs. */
export type AskedSlot = Slot & { required: boolean };

/** The template and the fields that the desk's form has now. A removed type counts as none. */
export async function askedAt(
  database: Database,
  desk: Desk,
): Promise<{ template: string; slots: AskedSlot[] }> {
  const { id, template, projectId, deletedAt } = ticketTypes;
  const [type] = await database
    .select({ id, template })
    .from(ticketTypes)
    .where(
      and(
        eq(id, desk.typeId ?? 0),
        isNull(deletedAt),
        or(isNull(projectId), eq(projectId, desk.id)),
      ),
    );
  const placed = { projectId: desk.id, typeId: type?.id ?? null };
  const slots = (await readSlots(database, undefined, usedIn(desk.id))).filter(
    ({ field }) =>
      isAskedOfOutsiders(field) && appliesTo(field, placed) && offered(field)?.length !== 0,
  );
  const { stateId } = await enterState(database, new Set(), {
    projectId: desk.id,
    attempt: "exempt",
  });
  const isRequired = ({ custom }: CustomField): boolean =>
    custom.required || custom.requiredStateIds.includes(stateId);
  return {
    template: type?.template ?? "",
    slots: slots.map((slot) => ({ ...slot, required: isRequired(slot.field) })),
  };
}

function questionOf({ field, required }: AskedSlot): Question {
  const { key, help } = field.custom;
  return {
    key,
    kind: field.kind as Question["kind"],
    label: field.label,
    help,
    required,
    options: offered(field) ?? [],
    initial: [field.custom.default ?? []].flat().map(String),
  };
}

/** Undefined for a kind without options. */
function offered(field: CustomField): string[] | undefined {
  if (!("options" in field)) return undefined;
  return field.options.flatMap(({ value, archived }) => (archived ? [] : value));
}
