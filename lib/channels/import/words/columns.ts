import { type Format, type ImportField, LENIENT_FIELDS } from "../fields";
import { namesRequester, namesRequesterAddress } from "./contacts";
import { namesNotes, namesType } from "./field-headings";
import { HEADERS, JIRA_KEYS, REDMINE_SUBJECTS, SECURITY_LEVELS } from "./headers";
import { normalize, wordList } from "./normalize";
import { PLANNING_HEADINGS } from "./planning";

/** These fields accept any number of columns. Every other field uses only its best-ranked one. */
const REPEATED: ImportField[] = ["tags", "comment", "note", "closed", "confidential"];

const KNOWN = new Map<string, { field: ImportField; rank: number; english: boolean }>();
for (const [language, fields] of Object.entries(HEADERS)) {
  for (const [field, list] of Object.entries(fields) as [ImportField, string][]) {
    for (const [rank, word] of wordList(list).entries()) {
      if (!KNOWN.has(word)) KNOWN.set(word, { field, rank, english: language === "en" });
    }
  }
}

/** Column names that have a different meaning in one format. */
const FORMAT_OVERRIDES: Partial<Record<Format, Record<string, ImportField>>> = {
  "jira-csv": { categorias: "tags" },
  // Redmine keeps the closing date of a ticket that has been reopened.
  "redmine-csv": { closed: "none", done: "none" },
  "ticketee-csv": { number: "number", "state category": "category" },
  "ticketee-json": {
    "public updated at": "public-updated",
    number: "number",
    reactions: "reactions",
    "reacted by": "reactions",
    requester: "requester",
    copies: "copies",
  },
  "github-rest": { user: "author", id: "none", "closed at": "closed" },
  "github-cli": { id: "none", "closed at": "closed" },
};

/** A row whose cells name fields is taken for the header. Lenient fields have no say in that. */
export function headerField(name: string): ImportField | undefined {
  const field = knownField(name);
  return field && LENIENT_FIELDS.has(field) ? undefined : field;
}

function knownField(name: string): ImportField | undefined {
  return KNOWN.get(normalizeHeader(name))?.field;
}

export function csvFormat(header: string[]): Format {
  const names = header.map(normalizeHeader);
  const has = (list: string): boolean => wordList(list).some((word) => names.includes(word));
  if (has("number") && has("old key")) return "ticketee-csv";
  if (has(JIRA_KEYS)) return "jira-csv";
  if (has("#") && has(REDMINE_SUBJECTS)) return "redmine-csv";
  return has("author username") || isGitLabImportFormat(header) ? "gitlab-csv" : "csv";
}

/** Whether a tracker wrote the file. If so, every row has all its cells and a line end. */
export function isFromTracker(header: string[], format: Format): boolean {
  return format !== "csv" && !isGitLabImportFormat(header);
}

export function jsonFormat(start: string): Format {
  if (/^\s*\{/.test(start) && /"format"\s*:\s*"ticketee"/.test(start)) return "ticketee-json";
  return /"(created_at|html_url|node_id|user)"\s*:/.test(start) ? "github-rest" : "github-cli";
}

export function jsonField(name: string, format: Format): ImportField {
  return defaultField(name, format) ?? "none";
}

/**
 * Maps each column to a field. A column that the user chose for a field replaces the detected one.
 */
export function csvFields(
  header: string[],
  format: Format,
  chosen: (name: string) => ImportField | undefined,
): Map<string, ImportField> {
  const rank = (name: string): number =>
    chosen(name) ? -1 : (KNOWN.get(normalizeHeader(name))?.rank ?? 0);
  const fields = new Map<string, ImportField>();
  const taken = new Map<ImportField, string>();
  for (const name of [...new Set(header)].sort((a, b) => rank(a) - rank(b))) {
    const field = chosen(name) ?? defaultField(name, format) ?? "none";
    const free =
      (taken.get(field) ?? normalizeHeader(name)) === normalizeHeader(name) ||
      REPEATED.includes(field);
    fields.set(name, free || chosen(name) ? field : "none");
    if (free) taken.set(field, normalizeHeader(name));
  }
  return fields;
}

/** The columns of Ticketee's CSV that are not custom fields. */
const OWN_HEADINGS =
  wordList(`number, old key, project, title, state, closed, priority, tags, assignee,
  assignee email, author, author email, due date, confidential, created, updated, imported by,
  description, start date, state category, type, minutes spent,
  ${Object.values(PLANNING_HEADINGS).join()}`);

export function isOwnHeading(name: string): boolean {
  return OWN_HEADINGS.includes(normalizeHeader(name));
}

/** Whether a column of this name, added to Ticketee's CSV, would be read as something built in. */
export function isTakenInOwnCsv(name: string): boolean {
  const fields = csvFields([...OWN_HEADINGS, name], "ticketee-csv", () => undefined);
  const tests = [isOwnHeading, namesType, namesNotes, namesRequester, namesRequesterAddress];
  return tests.some((test) => test(name)) || fields.get(name) !== "none";
}

/** French, German, Spanish and Portuguese all put the day before the month. */
export function isInDayFirstLanguage(header: string[]): boolean {
  const known = [...new Set(header.map(normalizeHeader))]
    .flatMap((name) => KNOWN.get(name) ?? [])
    .filter(({ field }) => !LENIENT_FIELDS.has(field));
  return known.filter(({ english }) => !english).length * 2 >= Math.max(known.length, 1);
}

export function isSecurityLevel(name: string): boolean {
  return wordList(SECURITY_LEVELS).includes(normalizeHeader(name));
}

export function isInUtc(name: string): boolean {
  return /\bUTC\b/i.test(name);
}

/** Detects the two-column format that GitLab imports, which people write by hand. */
function isGitLabImportFormat(header: string[]): boolean {
  return header.filter(Boolean).map(normalizeHeader).sort().join() === "description,title";
}

function defaultField(name: string, format: Format): ImportField | undefined {
  const overrides = Object.entries(FORMAT_OVERRIDES[format] ?? {});
  return overrides.find(([word]) => word === normalizeHeader(name))?.[1] ?? knownField(name);
}

/**
 * Gives "createdAt", "created_at" and "Created At (UTC)" the same form. It also drops the suffix of
 * "Labels.1", which pandas adds to a repeated name.
 */
function normalizeHeader(name: string): string {
  const word = normalize(name.replace(/[(（]UTC[)）]|[._]\d+$/gi, ""));
  return KNOWN.has(word) ? word : normalize(name.replace(/(?<=[a-z])(?=[A-Z][a-z])/g, " "));
}
