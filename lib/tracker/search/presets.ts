import { db } from "@/db/client";
import { peopleToPick } from "@/lib/accounts/users/queries";
import type { Actor, Rights } from "@/lib/core/permissions";
import { foldLabel, foldName, recordsNamed } from "@/lib/platform/text/names";
import { today } from "@/lib/platform/time/format";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { catalogOf } from "@/lib/tracker/fields/catalog";
import { estimateText } from "@/lib/tracker/fields/estimate";
import {
  type Field,
  type Kind,
  type Option,
  appliesTo,
  inputName,
} from "@/lib/tracker/fields/field";
import { valueSchema } from "@/lib/tracker/fields/input";
import { PLANNING_FIELDS } from "@/lib/tracker/fields/planning-fields";
import { readNumber } from "@/lib/tracker/fields/read-number";
import { maySet } from "@/lib/tracker/fields/rights";
import type { Definitions } from "./custom/definitions";
import { fieldsNamed, keyIn, namesInQuery } from "./custom/names";
import { readTerms } from "./custom/terms";
import { parseDays } from "./dates";
import { foldTypedName } from "./people";
import { presetParentId } from "./planning/parent-preset";
import { scopeOf } from "./scope";
import { FIELD_PREFIX, TYPE, isText } from "./syntax";

/** A value that a new ticket gets so that a search finds it. */
export interface Preset {
  /** The field's name in a verb's input, or its path, such as `fields.severity`. */
  name: string;
  value: unknown;
  /** As in "Priority: High". */
  label: string;
}

interface Context {
  actor: Actor & { timeZone?: string | null };
  project: { id: number; rights: Rights };
  /** The values of the terms with this filter, apart from those that offer a choice. */
  valuesOf(filter: string): string[];
}

type Found = { value: unknown; text?: string } | undefined;

/** What a search says about a new ticket, as far as that is one value and the actor may set it. */
export async function presetsOf(
  actor: Context["actor"],
  project: Context["project"],
  search: string,
  definitions?: Definitions,
): Promise<Preset[]> {
  const scope = scopeOf(actor, project.id, definitions);
  const terms = await readTerms(search, scope);
  const valuesOf = (filter: string): string[] =>
    terms.flatMap((term) =>
      !isText(term) && !term.negated && term.filter === filter && term.values.length === 1
        ? term.values
        : [],
    );
  const read = async <K extends Kind>(field: Field<K>): Promise<Found> => {
    if (!field.search) return undefined;
    const { name } = field.search;
    const names = field.custom ? [FIELD_PREFIX + name, ...(keyIn(name) ? [name] : [])] : [name];
    return READERS[field.kind](field, names.flatMap(valuesOf), { actor, project, valuesOf });
  };

  // The catalog has every option, so it is read only for a search that needs it.
  const known = await scope.definitions();
  const needsCatalog = namesInQuery(search).some(
    (name) =>
      name === TYPE ||
      PLANNING_FIELDS.some(({ search }) => search.name === name) ||
      fieldsNamed(name, known).length > 0,
  );
  const added = needsCatalog ? (await catalogOf(db(), actor, project.id)).fields : [];
  const fields: readonly Field[] = [...TICKET_FIELDS, ...added];
  const found = await Promise.all(fields.map(read));
  const ticket = Object.fromEntries(fields.map(({ key }, index) => [key, found[index]?.value]));
  const typeId = (ticket.type as number | undefined) ?? null;
  const presets = fields.flatMap((field, index): Preset | [] => {
    if (!appliesTo(field, { projectId: project.id, typeId })) return [];
    const one = found[index];
    if (!one || !maySet(project.rights, field, "create", ticket)) return [];
    const label = one.text ? `${field.label}: ${one.text}` : field.label;
    return { name: inputName(field), value: one.value, label };
  });
  const parentId = await presetParentId(actor, project.rights, valuesOf("parent")[0]);
  return parentId
    ? [...presets, { name: "parentId", value: parentId, label: `Parent: #${parentId}` }]
    : presets;
}

const none = (): undefined => undefined;

const asTyped = ({ maxLength }: { maxLength: number }, [text]: string[]): Found =>
  text?.trim() && text.length <= maxLength ? { value: text, text } : undefined;

function optionNamed(options: readonly Option[], typed: string): Option | undefined {
  return options.find(({ value, archived }) => !archived && foldLabel(value) === foldLabel(typed));
}

const READERS: {
  [K in Kind]: (field: Field<K>, typed: string[], context: Context) => Found | Promise<Found>;
} = {
  text: asTyped,
  long_text: asTyped,
  // The filter takes any word of an address, which is no address.
  url: none,
  // The column gives the state.
  state: none,

  tags: (_field, names) =>
    names.length > 0 ? { value: names, text: names.join(", ") } : undefined,

  checkbox({ search, custom }, typed, { valuesOf }) {
    const asked = [...valuesOf("is"), ...(custom ? valuesOf("has") : [])].map(foldLabel);
    const isTicked = custom
      ? asked.some((name) => keyIn(name) === custom.key) ||
        typed.some((value) => /^(yes|true)$/i.test(value))
      : asked.includes(search!.name);
    return isTicked ? { value: true } : undefined;
  },

  number(_field, [typed = ""]) {
    const value = readNumber(typed);
    return value === undefined ? undefined : { value, text: String(value) };
  },

  type({ types }, [typed = ""]) {
    const type = recordsNamed(typed, types).find(({ archived }) => !archived);
    return type && { value: type.id, text: type.name };
  },

  milestone({ milestones }, [typed = ""]) {
    const [milestone] = recordsNamed(typed, milestones);
    return milestone && { value: milestone.id, text: milestone.name };
  },

  estimate(field, [typed = ""]) {
    const value = readNumber(typed);
    const isValid = value !== undefined && valueSchema(field).safeParse(value).success;
    return isValid ? { value, text: estimateText(value, field.unit) } : undefined;
  },

  multi_select({ options }, typed) {
    const names = [...new Set(typed.flatMap((one) => optionNamed(options, one)?.value ?? []))];
    return names.length > 0 ? { value: names, text: names.join(", ") } : undefined;
  },

  select({ options }, [typed = ""]) {
    const option = optionNamed(options, typed);
    return option && { value: option.value, text: option.label };
  },

  date(_field, [typed], { actor }) {
    const days = typed && parseDays(foldLabel(typed), today(Date.now(), actor.timeZone ?? "UTC"));
    if (!days || !days.from || !days.before) return undefined;
    const isOneDay = Date.parse(days.before) - Date.parse(days.from) === 86_400_000;
    return isOneDay ? { value: days.from, text: days.from } : undefined;
  },

  async person(_field, [typed], { actor, project }) {
    const wanted = foldTypedName(typed ?? "");
    if (!wanted || wanted === "none") return undefined;
    if (wanted === "me") return { value: actor.id, text: "you" };
    const people = await peopleToPick(actor, project.id, wanted);
    const exact = people.filter(({ name }) => foldName(name) === wanted);
    const byWord = people.filter(({ name }) => ` ${foldName(name)} `.includes(` ${wanted} `));
    const [person, ...others] = exact.length > 0 ? exact : byWord;
    return person && others.length === 0 ? { value: person.id, text: person.name } : undefined;
  },
};
