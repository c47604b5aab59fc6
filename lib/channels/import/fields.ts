import type { CustomKind } from "@/db/schema";
import { KIND_NAMES } from "@/lib/tracker/custom-fields/kinds";
import { TICKET_FIELDS, type TicketField } from "@/lib/tracker/fields/built-in";
import { byField } from "@/lib/tracker/fields/field";

// The options that a user can choose from for an import. The browser loads this file.

const PLANNING_COLUMNS = {
  milestone: "Milestone",
  estimate: "Estimate",
  "estimate-hours": "Estimate in hours",
  "estimate-points": "Estimate in points",
  "estimate-unit": "Unit of the estimate",
  parent: "Parent",
  relations: "Relations",
  time: "Minutes spent",
};

export type PlanningField = keyof typeof PLANNING_COLUMNS;

const CONTACT_COLUMNS = {
  requester: "Requester",
  "requester-address": "Requester’s address",
  copies: "People in copy",
};

export type ContactField = keyof typeof CONTACT_COLUMNS;

/** What a column can hold besides the ticket's fields. */
const OTHER_COLUMNS = {
  type: "Type",
  ...PLANNING_COLUMNS,
  key: "Old key",
  closed: "Whether closed",
  category: "State category",
  "assignee-address": "Assignee’s address or login",
  author: "Author",
  "author-address": "Author’s address or login",
  ...CONTACT_COLUMNS,
  created: "Created",
  updated: "Updated",
  "public-updated": "Last public change",
  comment: "Comment",
  note: "Internal note",
  reactions: "Reactions in Ticketee",
  number: "Number in Ticketee",
  none: "Leave out",
};

/** What a column can be imported as. */
export type ImportField = FixedField | `field.${string}` | NewField;

type FixedField = TicketField["import"]["name"] | keyof typeof OTHER_COLUMNS;

/** A custom field that is created for the column, and named after it. */
type NewField = `${"new" | "new-internal"}.${CustomKind}`;

export const IMPORT_FIELDS = {
  ...byField(
    TICKET_FIELDS,
    ({ label }) => label,
    (field) => field.import.name,
  ),
  ...OTHER_COLUMNS,
} as Record<FixedField, string> & Record<string, string>;

export const NEW_FIELDS = Object.fromEntries(
  [
    ["new", "New field"],
    ["new-internal", "New internal field"],
  ].flatMap(([prefix, label]) =>
    Object.entries(KIND_NAMES).map(([kind, name]) => [`${prefix}.${kind}`, `${label}: ${name}`]),
  ),
) as Record<NewField, string>;

export function newFieldIn(field: string): { kind: CustomKind; internal: boolean } | undefined {
  if (!Object.hasOwn(NEW_FIELDS, field)) return undefined;
  const [prefix, kind] = field.split(".");
  return { kind: kind as CustomKind, internal: prefix === "new-internal" };
}

export const DATE_FIELDS = TICKET_FIELDS.filter((field) => field.kind === "date");

/** The import fields that hold dates. */
export const DATE_IMPORT_FIELDS: ImportField[] = [
  "created",
  "updated",
  ...DATE_FIELDS.map((field) => field.import.name),
];

/**
 * The fields that never change how the rest of a file is read: their bad values are left out, and
 * they have no say in which row is the header or whether other columns put the day first.
 */
export const LENIENT_FIELDS = new Set<string>([
  ...TICKET_FIELDS.flatMap((field) => (field.import.strict ? [] : field.import.name)),
  ...Object.keys(CONTACT_COLUMNS),
]);

export const FORMATS = {
  "jira-csv": "Jira CSV",
  "gitlab-csv": "GitLab CSV",
  "redmine-csv": "Redmine CSV",
  "ticketee-csv": "Ticketee CSV",
  csv: "Spreadsheet",
  "github-rest": "GitHub JSON (REST API)",
  "github-cli": "GitHub JSON (gh)",
  "ticketee-json": "Ticketee JSON",
} as const;

export type Format = keyof typeof FORMATS;

export const ENCODINGS = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16",
  "utf-16be": "UTF-16 (big-endian)",
  "windows-1252": "Western (Windows-1252)",
  macintosh: "Western (Mac OS Roman)",
  cp850: "Western (DOS)",
  "windows-1250": "Central European (Windows-1250)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "windows-1253": "Greek (Windows-1253)",
  "windows-1254": "Turkish (Windows-1254)",
  shift_jis: "Japanese (Shift JIS)",
  gb18030: "Chinese (GB 18030)",
  big5: "Chinese (Big5)",
  "euc-kr": "Korean (EUC-KR)",
} as const;

export type Encoding = keyof typeof ENCODINGS;

export const DATE_ORDERS = { dmy: "Day first (31/12)", mdy: "Month first (12/31)" } as const;

export type DateOrder = keyof typeof DATE_ORDERS;

export function isJson(format: Format): boolean {
  return !format.endsWith("csv");
}
