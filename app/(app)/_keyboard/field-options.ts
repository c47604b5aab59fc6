import {
  checkboxChoices,
  optionChoices,
  optionLabel,
  personChoices,
  stateChoices,
} from "@/components/fields/choices";
import { nameChoices } from "@/components/fields/name-choices";
import type { Choice } from "@/components/ui/choice-menu";
import type { Option } from "@/components/ui/listbox";
import { matching } from "@/components/ui/matching";
import type { Person } from "@/lib/accounts/users/queries";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { foldLabel } from "@/lib/platform/text/names";
import { calendarDay } from "@/lib/platform/time/format";
import type { TargetChoices } from "@/lib/tracker/bulk/targets";
import { type Field, type Kind, inputName, valueOf } from "@/lib/tracker/fields/field";
import { isOptional } from "@/lib/tracker/fields/optional";
import type { Suggestion } from "@/lib/tracker/search/suggestions";
import { namedDays, typedDay } from "./typed-day";

/** An option of a field's menu, with the bulk change that choosing it makes. */
type FieldOption = Option & { change: object };

interface Context extends Pick<TargetChoices, "states" | "me"> {
  /** The tickets, for `valueOf`. */
  tickets: object[];
  typed: string;
  today: string;
  /** What the menu's `url` has answered. */
  found: unknown[];
}

interface Menu<K extends Kind> {
  placeholder: string;
  /** Whether a digit chooses an option. */
  numbered?(field: Field<K>): boolean;
  /** Where to find the values that match what was typed. */
  url?(typed: string, project: number | undefined): string;
  options(field: Field<K>, context: Context): FieldOption[];
}

/** The kinds whose values are chosen. The others are typed into a form. */
export type MenuKind = Exclude<Kind, "text" | "long_text" | "number" | "url" | "estimate">;

export function hasMenu(field: Field): field is Field<MenuKind> {
  return field.kind in MENUS;
}

export function menuOf<K extends MenuKind>(field: Field<K>): Menu<K> {
  return MENUS[field.kind];
}

/** The bulk change that gives a field this value. */
export function changeOf(field: Field, value: unknown): object {
  if (field.custom) return { fields: { [field.custom.key]: value } };
  return { [isOptional(field) ? field.key : inputName(field)]: value };
}

const MENUS: { [K in MenuKind]: Menu<K> } = {
  type: {
    placeholder: "Type a name",
    numbered: () => true,
    options: (field, context) => fromChoices(field, noneLast(nameChoices(field)), context),
  },
  // Not numbered, since a name such as "2.0" begins with a digit.
  milestone: {
    placeholder: "Type a name",
    options: (field, context) => fromChoices(field, noneLast(nameChoices(field)), context),
  },
  state: {
    placeholder: "Type a name",
    numbered: () => true,
    options: (field, context) =>
      fromChoices(field, stateChoices(context.states.filter(({ whyNot }) => !whyNot)), context),
  },
  select: {
    placeholder: "Type a name",
    // A custom option's name may begin with a digit.
    numbered: ({ custom }) => !custom,
    options(field, context) {
      const choices = optionChoices(field);
      // The highest priority comes first, so that 1 is the most urgent.
      return fromChoices(field, field.custom ? noneLast(choices) : choices.reverse(), context);
    },
  },
  multi_select: {
    placeholder: "Type an option to add or remove",
    options(field, { tickets, typed }) {
      const held = tickets.map((ticket) => valueOf(field, ticket));
      const options = field.options.flatMap((option): FieldOption[] => {
        const having = held.filter((names) => names.includes(option.value)).length;
        const chosen = having === held.length;
        const command = (way: string, hint: string): FieldOption => ({
          name: `${way} ${option.value}`,
          label: optionLabel(option),
          chosen,
          hint,
          change: { [way]: { [field.custom!.key]: [option.value] } },
        });
        return [
          ...(chosen || option.archived ? [] : [command("addOptions", "Add")]),
          ...(having > 0 ? [command("removeOptions", "Remove")] : []),
        ];
      });
      const none = { name: "None", hint: "Remove all", change: changeOf(field, []) };
      return matching([...options, none], typed);
    },
  },
  checkbox: {
    placeholder: "Type a name",
    numbered: () => true,
    options: (field, context) => fromChoices(field, checkboxChoices(field), context),
  },
  person: {
    placeholder: "Type a name, or “me”",
    url: (typed, project) => paths.people({ project }, typed),
    options(field, context) {
      const { me, found, typed } = context;
      const people = found as Person[];
      const options = fromChoices(field, personChoices(people), context);
      if (!me || !"me".startsWith(typed.toLowerCase())) return options;
      const [, self] = fromChoices(field, personChoices([me]), { ...context, typed: "" });
      return [{ ...self!, hint: "Me" }, ...options.filter(({ name }) => name !== self!.name)];
    },
  },
  date: {
    placeholder: "Type a day, such as fri, 5 jan or 3d",
    options(field, { typed, today }) {
      const option = (label: string, day: string | null): FieldOption => ({
        name: label,
        hint: day && label !== calendarDay(day) ? calendarDay(day) : undefined,
        change: changeOf(field, day),
      });
      const exact = typedDay(typed, today);
      if (exact) return [option(calendarDay(exact), exact)];
      const named = namedDays(today).map(({ label, day }) => option(label, day));
      return matching([...named.slice(0, typed ? undefined : 4), option("None", null)], typed);
    },
  },
  tags: {
    placeholder: "Type a tag to add or remove",
    url: (typed, project) => withQuery("/search/suggestions", { filter: "tag", typed, project }),
    options(field, { tickets, found, typed }) {
      const held = tickets.map((ticket) => valueOf(field, ticket));
      const tags = new Map(
        [...held.flat(), ...(found as Suggestion[])].map((tag) => [foldLabel(tag.name), tag]),
      );
      const options = [...tags].map(([folded, { name, color }]): FieldOption => {
        const chosen = held.every((own) => own.some((tag) => foldLabel(tag.name) === folded));
        const change = { [chosen ? "removeTags" : "addTags"]: [name] };
        return { name, color, chosen, hint: chosen ? "Remove" : undefined, change };
      });
      const added = { name: typed, label: `Add “${typed}”`, change: { addTags: typed } };
      return [
        ...matching(options, typed),
        ...(typed && !tags.has(foldLabel(typed)) ? [added] : []),
      ];
    },
  },
};

function fromChoices(
  field: Field,
  choices: Choice<unknown>[],
  { tickets, typed }: Context,
): FieldOption[] {
  const values = tickets.map((ticket) => {
    const value = valueOf(field, ticket);
    if (!value || typeof value !== "object" || !("id" in value)) return value;
    return isOptional(field) ? value.name : value.id;
  });
  const options = choices.map(({ value, label, icon, hint }) => ({
    name: JSON.stringify(value),
    label,
    icon,
    hint,
    chosen: values.length > 0 && values.every((each) => each === value),
    change: changeOf(field, value),
  }));
  return matching(options, typed);
}

/** So that Enter alone does not clear the field. */
function noneLast<Value>([none, ...others]: Choice<Value>[]): Choice<Value>[] {
  return [...others, none!];
}
