import { cleanLine } from "@/lib/platform/text/clean";
import { counted } from "@/lib/platform/text/humanize";
import { foldLabel } from "@/lib/platform/text/names";
import { KIND_NAMES } from "@/lib/tracker/custom-fields/kinds";
import { isCustom } from "@/lib/tracker/fields/field";
import { type ImportedPerson, truncate } from "../drafts/cells";
import type { CustomDraft, DraftValue } from "../drafts/custom-values";
import type { ImportField } from "../fields";
import type { Preview } from "../preview";
import { problemMessage, quoted } from "../problems";
import { namesNotes, namesType } from "../words/field-headings";
import type { CustomPlan } from "./custom-plan";
import { listed } from "./name-list";
import type { Target } from "./targets";

const MAX_MISFITS = 50;

/** Checks each new ticket's type and custom values, and words their part of the preview. */
export class CustomPreview {
  private readonly shown: string[] = [];
  private unshown = 0;
  /** The number of values that are left out, by column. */
  private readonly lost = new Map<string, number>();
  /** The number of values that their tickets' types hide, by the field's name. */
  private readonly hidden = new Map<string, number>();

  constructor(private readonly plan: CustomPlan) {}

  /** Returns the ticket's type and values in words. `addPerson` gives a person's name here. */
  add(
    { type, fields, misfits }: CustomDraft,
    place: string,
    addPerson: (person: ImportedPerson) => string,
  ): string[] {
    const words: string[] = [];
    const fits = (column: string, cause: string | undefined): boolean => {
      if (cause === undefined) return true;
      increment(this.lost, column);
      if (this.shown.length === MAX_MISFITS) this.unshown++;
      else this.shown.push(problemMessage(place, column, `${cause}. The value is left out`));
      return false;
    };
    for (const { column, cause } of misfits) fits(column, cause);
    if (type && fits(type.column, this.plan.types.admit(type.name)))
      words.push(`Type: ${type.name}`);

    for (const [key, { column, value }] of fields) {
      const target = this.plan.columns.targets.get(key)!;
      const { field, options } = target;
      const kept =
        "options" in field
          ? ([value].flat() as string[]).filter((name) => fits(column, options.admit(name)))
          : [field.kind === "person" ? addPerson(value as ImportedPerson) : inWords(value)];
      if (kept.length === 0) continue;
      if (!this.applies(target, type?.name)) increment(this.hidden, field.label);
      words.push(`${field.label}: ${kept.join(", ")}`);
    }
    return words;
  }

  /** What a column is imported as, if that is a custom field: as a choice, and in words. */
  describe(field: ImportField): { field: ImportField; label: string } | undefined {
    const { field: found, definition } = this.plan.table.targetOf?.(field) ?? {};
    if (!found) return undefined;
    if (!definition) return { field, label: found.label };
    const choice: ImportField = `${definition.internal ? "new-internal" : "new"}.${found.kind}`;
    return { field: choice, label: `${found.label} (new)` };
  }

  /** Whether `leftOut` gives a cause for leaving this column out. */
  explains(column: string): boolean {
    return this.plan.columns.keptOut.has(column);
  }

  leftOut(): string[] {
    return [
      ...[...this.plan.columns.keptOut].map(
        ([column, cause]) => `The column ${quoted(column)}: ${cause}.`,
      ),
      ...[...this.lost].map(
        ([column, count]) =>
          `${counted(count, "value")} of the column ${quoted(column)} that did not fit.`,
      ),
    ];
  }

  warnings(): string[] {
    return [
      ...this.shown,
      ...(this.unshown > 0 ? [`And ${counted(this.unshown, "more value")}.`] : []),
      ...[...this.hidden].map(
        ([name, count]) =>
          `${quoted(name)} is not a field of the type of ${counted(count, "ticket")}. Its value is kept, and shows once the type fits.`,
      ),
    ];
  }

  /** `unused` are the columns that have values and are left out. */
  summary(unused: string[], hasTickets: boolean): Pick<Preview, "fields" | "creation"> {
    const { catalog, columns, types, createMissing, missingStates } = this.plan;
    const creates = hasTickets ? this.creates() : [];
    const lacks =
      missingStates.length > 0 ||
      [types, ...[...columns.targets.values()].map(({ options }) => options)].some(
        (list) => list.lacksSome,
      ) ||
      unused.some(
        (column) => columns.lacksField(column) || namesType(column) || namesNotes(column),
      );
    return {
      fields: catalog.fields
        .filter(isCustom)
        .map(({ label, custom }) => [
          `field.${custom.key}`,
          custom.internal ? `${label} (internal)` : label,
        ]),
      creation:
        lacks || createMissing || creates.length > 0
          ? { chosen: createMissing, creates }
          : undefined,
    };
  }

  private creates(): string[] {
    const { columns, types, createMissing, missingStates } = this.plan;
    const states = createMissing ? missingStates.map(({ name }) => name) : [];
    const sentences = [listed(types.added, "type"), listed(states, "state")];
    for (const { field, definition, options } of columns.targets.values()) {
      const names = [...(definition?.options.map(({ name }) => name) ?? []), ...options.added];
      const what = `${field.custom.internal ? "internal " : ""}field ${quoted(field.label)}`;
      const list = listed(names, "option");
      if (definition)
        sentences.push(
          `The ${what} (${KIND_NAMES[field.kind].toLowerCase()})${list && `, with ${list}`}`,
        );
      else if (list) sentences.push(`In the ${what}, ${list}`);
    }
    return sentences.filter(Boolean).map((sentence) => `${sentence}.`);
  }

  private applies({ field, definition }: Target, typeName = ""): boolean {
    const { typeIds } = field.custom;
    if (!definition?.types.length && typeIds.length === 0) return true;
    const names =
      definition?.types ??
      this.plan.catalog.types.flatMap(({ id, name }) => (typeIds.includes(id) ? name : []));
    return names.some((name) => foldLabel(name) === foldLabel(typeName));
  }
}

function inWords(value: DraftValue["value"]): string {
  return value === true ? "Yes" : truncate(cleanLine(String(value).slice(0, 200)), 60);
}

function increment(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
