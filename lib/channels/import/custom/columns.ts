import type { CustomKind } from "@/db/schema";
import { foldLabel } from "@/lib/platform/text/names";
import { MAX_FIELDS, MAX_FIELD_NAME } from "@/lib/tracker/custom-fields/input";
import { MAX_KEY, RESERVED_KEYS, keyFor } from "@/lib/tracker/custom-fields/key";
import type { CustomField, EstimateUnit } from "@/lib/tracker/fields/field";
import { truncate } from "../drafts/cells";
import { IMPORT_FIELDS, type ImportField, newFieldIn } from "../fields";
import { BadFile, quoted } from "../problems";
import type { Table } from "../read/table";
import { isOwnHeading } from "../words/columns";
import { contactField } from "../words/contacts";
import {
  type FieldHeading,
  isAddedColumn,
  jiraFieldName,
  namesNotes,
  namesType,
  readFieldHeading,
} from "../words/field-headings";
import { planningField } from "../words/planning";
import { type FieldDefinition, type Target, existingTarget, newTarget } from "./targets";

interface Setting {
  table: Table;
  chosen(column: string): ImportField | undefined;
  createMissing: boolean;
  hasTypes: boolean;
  /** The unit of the project's estimates, unless the file may choose it. */
  unit: EstimateUnit | undefined;
  fields: CustomField[];
  /** The keys that a new field cannot have. An archived field keeps its own. */
  takenKeys: string[];
}

/** In a spreadsheet, a field of the project wins over a mere synonym of these, such as "Notes". */
const GIVE_WAY: ImportField[] = [
  "comment",
  "description",
  "assignee",
  "author",
  "tags",
  "closed",
  "start",
];

/** Decides which columns hold the type, planning, contacts, internal notes and custom fields. */
export class CustomColumns {
  /** By the field's key. */
  readonly targets = new Map<string, Target>();
  /** Why a column is left out although it has a field, by column. */
  readonly keptOut = new Map<string, string>();
  private readonly decided = new Map<string, ImportField>();

  constructor(private readonly setting: Setting) {}

  /** `kind` is that of the field to create, if the column has none. */
  fieldOf(column: string, kind?: CustomKind): ImportField {
    if (!this.decided.has(column)) this.decided.set(column, this.decide(column, kind));
    return this.decided.get(column)!;
  }

  /** Whether creating what is missing would give the column a new field. */
  lacksField(column: string): boolean {
    const { table, chosen } = this.setting;
    if (chosen(column) || table.fieldOf(column) !== "none" || this.planned(column)) return false;
    const heading = this.headingOf(column);
    if (!heading || this.match(heading)) return false;
    return heading.key !== undefined || isAddedColumn(column, table.format);
  }

  private decide(column: string, kind: CustomKind | undefined): ImportField {
    const { table, chosen, createMissing, hasTypes } = this.setting;
    const heading = this.headingOf(column);
    const choice = chosen(column);
    if (choice) return this.follow(column, choice, heading);

    const detected = table.fieldOf(column);
    const field = heading && this.match(heading);
    const givesWay =
      table.format === "csv" &&
      GIVE_WAY.includes(detected) &&
      foldLabel(column) !== foldLabel(IMPORT_FIELDS[detected]!);
    if (field && (detected === "none" || givesWay) && !this.isFilled(field.import.name))
      return this.fill(column, field, { internal: heading.internal });
    if (detected !== "none") return detected;
    const planned = this.planned(column);
    if (planned) return planned;
    if (namesType(column) && (hasTypes || createMissing) && !this.isFilled("type")) return "type";
    if (!createMissing) return "none";
    if (namesNotes(column)) return "note";
    const newKind = this.definitionOf(column)?.kind ?? kind;
    return newKind && this.lacksField(column) ? this.create(column, heading!, newKind) : "none";
  }

  /** Another tracker's estimates in a unit that the project does not use can still become a field. */
  private planned(column: string): ImportField | undefined {
    const { table, unit } = this.setting;
    const field = planningField(column, table.format) ?? contactField(column, table);
    const otherUnit = unit && (unit === "hours" ? "estimate-points" : "estimate-hours");
    return field === otherUnit && !table.isOwn ? undefined : field;
  }

  private follow(column: string, choice: ImportField, heading?: FieldHeading): ImportField {
    // Elsewhere "(internal)" is only a word in a heading, and the person's choice counts.
    const internal = this.setting.table.isOwn && heading?.internal === true;
    const wanted = newFieldIn(choice);
    if (wanted) {
      const named = { name: column, ...heading, internal: internal || wanted.internal };
      const field = this.match(named);
      return field
        ? this.fill(column, field, { internal: named.internal, mayGrow: true })
        : this.create(column, named, wanted.kind);
    }
    if (choice.startsWith("field.")) {
      const field = this.setting.fields.find((one) => one.import.name === choice);
      if (field) return this.fill(column, field, { internal });
      throw new BadFile(`This project has no ${quoted(choice)}, for the column ${quoted(column)}.`);
    }
    if (!internal || choice === "note" || choice === "none") return choice;
    return this.keepOut(column, `it is internal, and ${quoted(IMPORT_FIELDS[choice]!)} is not`);
  }

  private fill(
    column: string,
    field: CustomField,
    { internal, mayGrow = this.setting.createMissing }: { internal: boolean; mayGrow?: boolean },
  ): ImportField {
    const { key } = field.custom;
    if (internal && !field.custom.internal)
      return this.keepOut(
        column,
        `it is internal, and the field ${quoted(field.label)} here is not`,
      );
    if (!this.targets.has(key)) this.targets.set(key, existingTarget(field, mayGrow));
    return `field.${key}`;
  }

  private create(column: string, heading: FieldHeading, kind: CustomKind): ImportField {
    const { fields, takenKeys } = this.setting;
    const made = [...this.targets.values()].flatMap(({ definition }) => definition ?? []);
    const name = truncate(heading.name, MAX_FIELD_NAME);
    if (fields.length + made.length >= MAX_FIELDS)
      return this.keepOut(column, `a project can have only ${MAX_FIELDS} fields`);
    const names = [...fields.map(({ label }) => label), ...made.map((other) => other.name)];
    if (names.some((other) => foldLabel(other) === foldLabel(name)))
      return this.keepOut(column, `another field is called ${quoted(name)}`);

    const taken = [...takenKeys, ...RESERVED_KEYS, ...made.map((other) => other.key)];
    const { key: wish = "", internal } = heading;
    const isFree =
      /^[a-z][a-z0-9_]*$/.test(wish) && wish.length <= MAX_KEY && !taken.includes(wish);
    const key = isFree ? wish : keyFor(name, taken);
    const given = this.definitionOf(column);
    const rest = given?.kind === kind ? given : { types: [], required_states: [], options: [] };
    this.targets.set(key, newTarget({ ...rest, key, name, kind, internal }));
    return `field.${key}`;
  }

  private keepOut(column: string, cause: string): ImportField {
    this.keptOut.set(column, cause);
    return "none";
  }

  private isFilled(field: string): boolean {
    return [...this.decided.values()].includes(field as ImportField);
  }

  private match({ name, key }: FieldHeading): CustomField | undefined {
    const { fields, table } = this.setting;
    const keyed = (wanted: string | undefined): CustomField | undefined =>
      fields.find(({ custom }) => custom.key === wanted);
    const named = fields.find(
      ({ label, custom }) =>
        foldLabel(label) === foldLabel(truncate(name, MAX_FIELD_NAME)) &&
        !table.definitions.fields.some((other) => other.key === custom.key),
    );
    return (
      keyed(key) ?? named ?? (key ? undefined : keyed(name.toLowerCase().replace(/^fields?\./, "")))
    );
  }

  private definitionOf(column: string): FieldDefinition | undefined {
    return this.setting.table.definitions.fields.find(({ key }) => `fields.${key}` === column);
  }

  /** Unset for a column of Ticketee's own export that is not a custom field's. */
  private headingOf(column: string): FieldHeading | undefined {
    const { isOwn, header } = this.setting.table;
    if (!isOwn) return readFieldHeading(jiraFieldName(column) ?? column);
    if (header.length > 0) return isOwnHeading(column) ? undefined : readFieldHeading(column);
    if (!column.startsWith("fields.")) return undefined;
    const key = column.slice("fields.".length);
    // Without its definition, nothing says that a value may be shown.
    const { name = key || column, internal = true } = this.definitionOf(column) ?? {};
    return { name, key, internal };
  }
}
