import { and, isNotNull, or, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { fields } from "@/db/schema";
import type { Rights } from "@/lib/core/permissions";
import { BLANK } from "@/lib/platform/input/fields";
import { type CustomField, appliesTo } from "../field";
import { Refused, toStored } from "./convert";
import { type Placed, checkChosenPeople, checkGiven, isSeen, namedIn } from "./given";
import type { GivenValues } from "./input";
import { namePeople } from "./people";
import { refuseMissing, requiredIn } from "./required";
import { readSlots, usedIn } from "./slots";
import type { ValueChange } from "./write";

/**
 * A new ticket's values: those given, and the defaults of its other fields, also of those that the
 * author cannot see. If `strict`, the required fields that the author sees must have one. An author who is
 * `asked` for only some fields knows of no others.
 */
export async function initialValues(
  db: Database,
  rights: Rights,
  ticket: Placed & { stateId: number },
  given: GivenValues = {},
  strict: boolean,
  asked: (field: CustomField) => boolean = () => true,
): Promise<ValueChange[]> {
  const { projectId, stateId } = ticket;
  const matters = or(
    namedIn(given),
    isNotNull(fields.defaultValue),
    sql`${fields.required}`,
    requiredIn(stateId),
  );
  const slots = await readSlots(db, undefined, and(usedIn(projectId), matters));
  const own = slots.filter(({ field }) => appliesTo(field, ticket));

  const chosen = checkGiven(
    rights,
    ticket,
    slots.filter(({ field }) => asked(field)),
    given,
  );
  await checkChosenPeople(db, projectId, chosen);
  const defaults = own.flatMap((slot) => {
    const next = toStored(slot, slot.field.custom.default);
    const isChosen = chosen.some(({ field }) => field === slot.field);
    return isChosen || next instanceof Refused ? [] : { ...slot, next };
  });
  const outsiders = await namePeople(db, projectId, defaults);
  const all = [...chosen, ...defaults.filter((one) => !outsiders.includes(one))];
  const values = own.flatMap(({ field }) =>
    all.filter((one) => one.field === field && one.next.value !== null),
  );

  const missing = own.filter(
    ({ field }) =>
      (field.custom.required || field.custom.requiredStateIds.includes(stateId)) &&
      isSeen(field, rights) &&
      asked(field) &&
      !values.some((one) => one.field === field),
  );
  if (strict) refuseMissing(missing, BLANK);
  return values;
}
