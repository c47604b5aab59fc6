import type { Database } from "@/db/client";
import { system } from "@/lib/core/permissions";
import { counted } from "@/lib/platform/text/humanize";
import { fieldsBeside } from "@/lib/tracker/custom-fields/records";
import { type Catalog, catalogOf } from "@/lib/tracker/fields/catalog";
import { isCustom } from "@/lib/tracker/fields/field";
import { MAX_TYPES, MAX_TYPE_NAME } from "@/lib/tracker/types/input";
import type { Choices } from "../input";
import type { PlanningSetting } from "../planning/setting";
import type { Definitions } from "../read/definitions";
import type { Table } from "../read/table";
import { choiceLookup } from "../words/normalize";
import { CustomColumns } from "./columns";
import { guessKinds } from "./guess-kinds";
import { NameList } from "./name-list";
import { missingStates } from "./states";

/** How a file meets the project's types, fields and states, and which of them it will create. */
export interface CustomPlan {
  /** The file, with the columns of the type and of custom fields assigned. */
  table: Table;
  createMissing: boolean;
  catalog: Catalog;
  columns: CustomColumns;
  /** Like the options of each field, it grows while the rows are checked. */
  types: NameList;
  /** The file's states that the project does not use. They are added only if `createMissing`. */
  missingStates: Definitions["states"];
}

export async function planCustom(
  db: Database,
  projectId: number,
  table: Table,
  choices: Choices,
  { unit, unitIsFixed }: PlanningSetting,
): Promise<CustomPlan> {
  const { definitions } = table;
  // Only a file that carries its definitions brings them unasked.
  const carried = [definitions.types, definitions.fields, definitions.states];
  const { createMissing = carried.some(({ length }) => length > 0) } = choices;
  // Whoever may import manages the project, and so knows all of its definitions.
  const catalog = await catalogOf(db, system, projectId);
  const typeNames = catalog.types.flatMap(({ name, archived }) => (archived ? [] : name));
  const chosen = choiceLookup(choices.columns);
  const columns = new CustomColumns({
    table,
    chosen,
    createMissing,
    unit: unitIsFixed ? unit : undefined,
    hasTypes: typeNames.length > 0,
    fields: catalog.fields.filter(isCustom),
    takenKeys: (await fieldsBeside(db, projectId)).map(({ key }) => key),
  });

  const defined = definitions.fields.map(({ key }) => `fields.${key}`);
  const lacking = new Set(
    createMissing ? table.header.filter((one) => columns.lacksField(one)) : [],
  );
  const kinds = lacking.size > 0 ? await guessKinds(table, (one) => lacking.has(one)) : undefined;
  // A column that the person chose for a field comes before one that only has its name.
  const all = [...table.header, ...defined];
  for (const column of [...all.filter((one) => chosen(one)), ...all])
    columns.fieldOf(column, kinds?.get(column));

  const types = new NameList(typeNames, {
    what: "a type of this project",
    mayGrow: createMissing,
    room: MAX_TYPES - typeNames.length,
    limit: counted(MAX_TYPES, "type"),
    maxLength: MAX_TYPE_NAME,
  });
  for (const { name } of definitions.types) types.admit(name);
  for (const { key, options } of definitions.fields) {
    const target = columns.targets.get(columns.fieldOf(`fields.${key}`).slice("field.".length));
    if (!target || !("options" in target.field)) continue;
    for (const { name, archived } of options) if (!archived) target.options.admit(name);
  }

  return {
    table: {
      ...table,
      fieldOf: (column) => columns.fieldOf(column),
      targetOf: (field) =>
        field.startsWith("field.") ? columns.targets.get(field.slice("field.".length)) : undefined,
    },
    createMissing,
    catalog,
    columns,
    types,
    missingStates: await missingStates(db, projectId, definitions.states, choices),
  };
}
