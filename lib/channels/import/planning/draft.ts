import { MAX_ESTIMATE } from "@/lib/tracker/fields/estimate";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import { readEstimate } from "@/lib/tracker/fields/read-estimate";
import { MAX_MILESTONE_NAME, milestoneInput } from "@/lib/tracker/milestones/input";
import type { RelationKind } from "@/lib/tracker/relations/kinds";
import { parseName, parseText, propertyOf, truncate } from "../drafts/cells";
import type { ParseContext } from "../drafts/field-values";
import type { RowReader, Warning } from "../drafts/row-reader";
import { parseKey } from "../drafts/values";
import type { PlanningField } from "../fields";
import { BadValue, quoted } from "../problems";
import type { Row, Table } from "../read/table";
import { isEpicLink, isInSeconds, isJiraId, isSprint, relationKind } from "../words/planning";
import { type DraftTime, parseTime } from "./time";

export interface DraftMilestone {
  name: string;
  description?: string;
  startOn?: string | null;
  dueOn?: string | null;
  closed?: boolean;
}

/** `key` is the other ticket's key or number in the file, such as PROJ-12 or #12. */
export interface DraftLink {
  column: string;
  kind: RelationKind | "parent";
  key: string;
}

/** A row's planning. A value that does not fit never refuses its row. */
export interface PlanningDraft {
  milestone?: DraftMilestone & { column: string };
  /** One without a unit is in the project's. */
  estimates: { column: string; amount: number; unit?: EstimateUnit }[];
  links: DraftLink[];
  /** Another key by which the file's links may name this ticket. */
  alias?: string;
  time: DraftTime[];
  misfits: Required<Warning>[];
}

/** Returns the function that reads a row's planning. */
export function planningReader(
  table: Table,
  context: ParseContext,
): (row: RowReader, source: Row) => PlanningDraft {
  const hasParents = table.header.some((column) => table.fieldOf(column) === "parent");
  const idColumn =
    table.format === "jira-csv" && hasParents ? table.header.findIndex(isJiraId) : -1;

  return (row, source) => {
    const misfits: PlanningDraft["misfits"] = [];
    const read = <Value>(
      field: PlanningField,
      parse: (value: unknown, column: string) => Value | Value[],
    ): (Value & { column: string })[] =>
      (row.cells.get(field) ?? []).flatMap(([column, cell]) =>
        [cell].flat().flatMap((value) => {
          try {
            return ([parse(value, column)].flat() as Value[]).map((one) => ({ ...one, column }));
          } catch (error) {
            if (!(error instanceof BadValue)) throw error;
            misfits.push({ column, cause: error.message });
            return [];
          }
        }),
      );
    const estimates = (field: PlanningField, unit?: EstimateUnit): PlanningDraft["estimates"] =>
      read(field, (value, column) => parseEstimate(value, column, unit, context));

    const milestones = read("milestone", parseMilestone);
    if (new Set(milestones.map(({ name }) => name)).size > 1) row.losses.add("milestones");
    const [{ unit } = {}] = read("estimate-unit", parseUnit);
    const id = String(source.cells[idColumn]?.[1] ?? "")
      .normalize("NFKC")
      .trim();
    return {
      // Jira lists a ticket's sprints oldest first.
      milestone: milestones.find(({ column }) => !isSprint(column)) ?? milestones.at(-1),
      estimates: [
        // An amount in an unknown unit would be taken for one in the project's.
        ...(unit || !row.cells.has("estimate-unit") ? estimates("estimate", unit) : []),
        ...estimates("estimate-hours", "hours"),
        ...estimates("estimate-points", "points"),
      ],
      links: [
        // A sub-task's own parent comes before that one's epic.
        ...read("parent", (value) => ({ kind: "parent" as const, key: parseKey(value) })).sort(
          (a, b) => Number(isEpicLink(a.column)) - Number(isEpicLink(b.column)),
        ),
        ...read("relations", parseRelations),
      ],
      alias: /^\d+(\.0)?$/.test(id) ? `#${parseInt(id)}` : undefined,
      time: read("time", (value, column) => parseTime(value, column, context)),
      misfits,
    };
  };
}

/** Reads a name, or GitHub's object. */
function parseMilestone(value: unknown): DraftMilestone[] {
  const name = truncate(parseName(propertyOf(value, "title") ?? value), MAX_MILESTONE_NAME);
  if (name === "") return [];
  if (typeof value !== "object") return [{ name }];
  const { description, dueOn } = milestoneInput.shape;
  return [
    {
      name,
      description: description.safeParse(parseText(propertyOf(value, "description"))).data,
      dueOn: dueOn.safeParse(parseName(propertyOf(value, "due_on", "dueOn")).slice(0, 10)).data,
      closed: propertyOf(value, "state") === "closed",
    },
  ];
}

function parseUnit(value: unknown): { unit?: EstimateUnit } {
  if (value === "hours" || value === "points") return { unit: value };
  throw new BadValue(`${quoted(parseName(value))} is neither hours nor points`);
}

function parseEstimate(
  value: unknown,
  column: string,
  unit: EstimateUnit | undefined,
  { format, parseNumberCell }: ParseContext,
): { amount: number; unit?: EstimateUnit }[] {
  const text = parseName(value);
  const [, hours, minutes] = (unit === "hours" && /^(\d+):([0-5]\d)$/.exec(text)) || [];
  const worded = /[a-z]$/i.test(text) ? readEstimate(text, unit ?? null) : undefined;
  let amount = hours ? Number(hours) + Number(minutes) / 60 : worded;
  if (typeof amount !== "number") {
    amount = parseNumberCell(value, column);
    if (isInSeconds(column, format)) {
      // GitLab writes 0 for none.
      if (amount === 0) return [];
      [amount, unit] = [amount / 3600, "hours"];
    }
  }
  if (amount < 0 || amount > MAX_ESTIMATE)
    throw new BadValue(`${quoted(text)} is not from 0 to ${MAX_ESTIMATE.toLocaleString("en")}`);
  return [{ amount: Math.round(amount * 100) / 100, unit }];
}

/** Reads an object of Ticketee's JSON, or a list such as "Blocks #5, Related to #7" or "PROJ-5". */
function parseRelations(value: unknown, column: string): Omit<DraftLink, "column">[] {
  if (typeof value === "object") {
    const key = parseKey(propertyOf(value, "number"));
    if (key === "") throw new BadValue("a relation names no ticket");
    return [{ kind: relationKind(parseName(propertyOf(value, "kind")), column), key }];
  }
  return parseText(value)
    .split(/[,;\n]/)
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => {
      const start = Math.max(0, part.lastIndexOf("#"), part.lastIndexOf(" "));
      return { kind: relationKind(part.slice(0, start), column), key: parseKey(part.slice(start)) };
    });
}
