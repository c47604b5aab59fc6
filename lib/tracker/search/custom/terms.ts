import { excerpt } from "@/lib/platform/text/clean";
import { HAS_REQUESTER } from "@/lib/tracker/contacts/conditions";
import { needsNoDesk } from "../desk/requester";
import { yieldsToField } from "../desk/words";
import { mayYieldValue, planningClaims, withFullNames, yieldedNames } from "../planning/terms";
import { HAS_WORDS } from "../planning/words";
import { type Scope, findsAny } from "../scope";
import { closest, closestFilter } from "../spelling";
import {
  ANY_NAME,
  FIELD_PREFIX,
  REQUESTER,
  TYPE,
  type Term,
  type Text,
  filterFor,
  isFilterName,
  isPlanningFilter,
  isText,
  parseQuery,
} from "../syntax";
import { addedFilters, distinctFields, fieldsNamed, fullName } from "./names";
import { namesToOffer } from "./renamed";
import { typesNamed } from "./types";

const NAMED_TERM = new RegExp(`^(${ANY_NAME}):(?![/\\\\:])(.*)$`, "i");
const MAY_BE_FILTER = new RegExp(`^${ANY_NAME}:`, "i");

/** Parses a query with the types, milestones and fields that the actor knows. Any other name stays text. */
export async function readTerms(query: string, scope: Scope): Promise<Term[]> {
  const terms = parseQuery(query);
  const mayBeAdded = (term: Term): boolean =>
    isText(term) ? MAY_BE_FILTER.test(term.text) : mayYieldValue(term);
  if (!terms.some(mayBeAdded)) return terms;
  const definitions = await scope.definitions();
  const yielded = await yieldedNames(scope);
  if (yieldsToField(REQUESTER, definitions)) yielded.push(REQUESTER);
  // Requesters stay on their tickets when a help desk is turned off.
  const hasRequesters =
    definitions.hasDesk || (/requester:/i.test(query) && (await findsAny(scope, HAS_REQUESTER)));
  const milestones = /milestone:/i.test(query) ? await scope.milestones() : [];
  return parseQuery(query, (name, values) => {
    if (name === TYPE)
      return values.some((value) => typesNamed(value, definitions.types).length > 0);
    if (name === REQUESTER)
      return hasRequesters || yielded.includes(name) || values.some(needsNoDesk);
    if (!isPlanningFilter(name)) return fieldsNamed(name, definitions).length > 0;
    return yielded.includes(name) || planningClaims(name, values, milestones);
  }).map((term) => withFullNames(term, yielded));
}

interface Missed {
  problem: string;
  /** The term as it was probably meant. */
  meant?: string;
  lacksValue?: boolean;
}

/** What is wrong with a text, if it was probably meant as a filter by a type, by planning or by a custom field. */
export async function missedFilter(term: Text, scope: Scope): Promise<Missed | undefined> {
  const [, typed, value = ""] = (!term.quoted && NAMED_TERM.exec(term.text)) || [];
  if (!typed) return undefined;
  const name = typed.toLowerCase();
  const definitions = await scope.definitions();
  const isType = name === TYPE && definitions.types.length > 0;
  const isPlanning = isPlanningFilter(name) && (await scope.usage())[HAS_WORDS.get(name)!.part];

  if (!value) {
    const known =
      isType ||
      (name === REQUESTER && definitions.hasDesk) ||
      isPlanning ||
      fieldsNamed(name, definitions).length > 0;
    return known
      ? { problem: "A value must follow the colon at once", lacksValue: true }
      : undefined;
  }
  if (isType || (isPlanning && name === "milestone")) {
    const wanted = value.replace(/^"|"$/g, "");
    const meant = closest(
      wanted,
      namesToOffer(isType ? definitions.types : await scope.milestones()),
    );
    return {
      problem: `No ${name} that you can see is called "${excerpt(wanted, 50)}"`,
      meant: meant && filterFor(name, meant),
    };
  }
  if (isPlanning) return { problem: `"${name}:" takes a number` };
  if (isPlanningFilter(name) || name === REQUESTER) return undefined;

  const isFull = name.startsWith(FIELD_PREFIX);
  const meant = isFull
    ? closest(name, distinctFields(definitions).map(fullName))
    : closest(
        name,
        addedFilters(definitions).map((filter) => filter.name),
      );
  if (!isFull && (!meant || closestFilter(name) || isFilterName(name))) return undefined;
  return {
    problem: `No field that you can see has the key "${excerpt(name.replace(FIELD_PREFIX, ""), 50)}"`,
    meant: meant && `${meant}:${value}`,
  };
}
