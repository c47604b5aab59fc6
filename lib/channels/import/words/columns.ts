import type { ImportField, Format } from "../fields";
import { HEADERS, JIRA_KEYS, REDMINE_SUBJECTS, SECURITY_LEVELS } from "./headers";
import { plain, words } from "./plain";

/** These take any number of columns. Every other field takes the best one. */
const REPEATED: ImportField[] = ["tags", "comment", "closed", "confidential"];

const KNOWN = new Map<string, { field: ImportField; rank: number; english: boolean }>();
for (const [language, fields] of Object.entries(HEADERS)) {
  for (const [field, list] of Object.entries(fields) as [ImportField, string][]) {
    for (const [rank, word] of words(list).entries()) {
      if (!KNOWN.has(word)) KNOWN.set(word, { field, rank, english: language === "en" });
    }
  }
}

/** Where a format means something else by a name than the others do. */
const PARTICULAR: Partial<Record<Format, Record<string, ImportField>>> = {
  "jira-csv": { categorias: "tags" },
  // Redmine keeps the date of closing on a ticket that was opened again.
  "redmine-csv": { closed: "none", done: "none" },
  "ticketee-csv": { number: "number" },
  "ticketee-json": { number: "number" },
  "github-rest": { user: "author", id: "none", "closed at": "closed" },
  "github-cli": { id: "none", "closed at": "closed" },
};

export function knownField(name: string): ImportField | undefined {
  return KNOWN.get(spelt(name))?.field;
}

export function csvFormat(header: string[]): Format {
  const names = header.map(spelt);
  const has = (list: string): boolean => words(list).some((word) => names.includes(word));
  if (has("number") && has("old key")) return "ticketee-csv";
  if (has(JIRA_KEYS)) return "jira-csv";
  if (has("#") && has(REDMINE_SUBJECTS)) return "redmine-csv";
  return has("author username") || isGitLabsImportForm(header) ? "gitlab-csv" : "csv";
}

/** A tracker writes every cell of every row, and ends the last row like the others. */
export function isFromTracker(header: string[], format: Format): boolean {
  return format !== "csv" && !isGitLabsImportForm(header);
}

export function jsonFormat(start: string): Format {
  if (/^\s*\{/.test(start) && /"format"\s*:\s*"ticketee"/.test(start)) return "ticketee-json";
  return /"(created_at|html_url|node_id|user)"\s*:/.test(start) ? "github-rest" : "github-cli";
}

export function jsonField(name: string, format: Format): ImportField {
  return usualField(name, format) ?? "none";
}

/** A column that a person gave to a field takes the place of the one that would have been used. */
export function csvFields(
  header: string[],
  format: Format,
  chosen: (name: string) => ImportField | undefined,
): Map<string, ImportField> {
  const rank = (name: string): number => (chosen(name) ? -1 : (KNOWN.get(spelt(name))?.rank ?? 0));
  const fields = new Map<string, ImportField>();
  const taken = new Map<ImportField, string>();
  for (const name of [...new Set(header)].sort((a, b) => rank(a) - rank(b))) {
    const field = chosen(name) ?? usualField(name, format) ?? "none";
    const free = (taken.get(field) ?? spelt(name)) === spelt(name) || REPEATED.includes(field);
    fields.set(name, free || chosen(name) ? field : "none");
    if (free) taken.set(field, spelt(name));
  }
  return fields;
}

/** French, German, Spanish and Portuguese all put the day before the month. */
export function isInDayFirstLanguage(header: string[]): boolean {
  const known = [...new Set(header.map(spelt))].flatMap((name) => KNOWN.get(name) ?? []);
  return known.filter(({ english }) => !english).length * 2 >= Math.max(known.length, 1);
}

export function isSecurityLevel(name: string): boolean {
  return words(SECURITY_LEVELS).includes(spelt(name));
}

export function isInUtc(name: string): boolean {
  return /\bUTC\b/i.test(name);
}

/** What GitLab itself imports, which people write by hand. */
function isGitLabsImportForm(header: string[]): boolean {
  return header.filter(Boolean).map(spelt).sort().join() === "description,title";
}

function usualField(name: string, format: Format): ImportField | undefined {
  const particular = Object.entries(PARTICULAR[format] ?? {});
  return particular.find(([word]) => word === spelt(name))?.[1] ?? knownField(name);
}

/** "createdAt", "created_at" and "Created At (UTC)" alike; "Labels.1" is how pandas repeats a name. */
function spelt(name: string): string {
  const word = plain(name.replace(/[(（]UTC[)）]|[._]\d+$/gi, ""));
  return KNOWN.has(word) ? word : plain(name.replace(/(?<=[a-z])(?=[A-Z][a-z])/g, " "));
}
