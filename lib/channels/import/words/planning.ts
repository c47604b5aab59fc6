import type { RelationKind } from "@/lib/tracker/relations/kinds";
import type { Format, PlanningField } from "../fields";
import { jiraFieldName } from "./field-headings";
import { normalize, wordList } from "./normalize";

// How files name planning's columns. These words have no say in which row is the header, nor in the
// file's language, so they change nothing about how its other columns are read.

/** The headings in Ticketee's CSV. */
export const PLANNING_HEADINGS = {
  milestone: "Milestone",
  "estimate-hours": "Estimate (hours)",
  "estimate-points": "Estimate (points)",
  parent: "Parent",
  relations: "Relations",
  time: "Minutes spent (internal)",
} satisfies Words;

type Words = Partial<Record<PlanningField, string>>;

const JIRA_SECONDS = `original estimate, estimation originale, estimation d'origine,
  ursprüngliche schätzung, estimación original, estimativa original`;

const COLUMNS: Record<Format, Words> = {
  "ticketee-csv": PLANNING_HEADINGS,
  "ticketee-json": {
    milestone: "milestone",
    estimate: "estimate",
    "estimate-unit": "estimate unit",
    parent: "parent",
    relations: "relations",
    time: "time entries",
  },
  "redmine-csv": {
    milestone: "target version, version cible, zielversion, versión prevista, versão",
    "estimate-hours":
      "estimated time, temps estimé, geschätzter aufwand, tiempo estimado, tempo estimado",
    parent: `parent task, tâche parente, übergeordnetes ticket, übergeordnete aufgabe, tarea padre,
      tarefa pai`,
    relations: `related issues, demandes liées, zugehörige tickets, peticiones relacionadas,
      tarefas relacionadas`,
  },
  "jira-csv": {
    milestone: `sprint, fix version/s, fix versions, fix version, versions corrigées,
      version(s) corrigée(s), lösungsversion(en), lösungsversionen, versiones corregidas`,
    "estimate-hours": JIRA_SECONDS,
    "estimate-points": "story points, story point estimate",
    parent: "parent, parent id, parent key, epic link",
  },
  "gitlab-csv": {
    milestone: "milestone",
    "estimate-hours": "time estimate",
    "estimate-points": "weight",
  },
  "github-rest": { milestone: "milestone" },
  "github-cli": { milestone: "milestone" },
  // A spreadsheet's "Parent" or "Estimate" could mean anything, so it has to be chosen.
  csv: {
    milestone: "milestone",
    "estimate-hours": "estimate (hours)",
    "estimate-points": "estimate (points)",
  },
};

const JIRA_LINK = /^(inward|outward) (?:issue|work item) link (.+)$/;

export function planningField(column: string, format: Format): PlanningField | undefined {
  const word = wordOf(column);
  if (format === "jira-csv" && JIRA_LINK.test(word)) return "relations";
  const lists = Object.entries(COLUMNS[format]) as [PlanningField, string][];
  return lists.find(([, list]) => wordList(list).includes(word))?.[0];
}

const SECONDS = new Set(wordList(`${JIRA_SECONDS}, time estimate`));

export function isInSeconds(column: string, format: Format): boolean {
  return (format === "jira-csv" || format === "gitlab-csv") && SECONDS.has(wordOf(column));
}

export function isSprint(column: string): boolean {
  return wordOf(column) === "sprint";
}

export function isEpicLink(column: string): boolean {
  return wordOf(column) === "epic link";
}

/** Jira names a parent by this number, and not by its key. */
export function isJiraId(column: string): boolean {
  return /^(issue id|work item id|id de ticket|vorgangs id|id de la incidencia|id da item)$/.test(
    normalize(column),
  );
}

const KINDS = new Map(
  Object.entries({
    blocks: "blocks, bloque, blockiert, bloquea a, bloqueia",
    blocked_by: "blocked by, is blocked by, bloqué par, blockiert durch, bloqueado por",
    duplicates: `duplicates, is duplicate of, duplicate of, duplique, duplikat von, duplicada de,
      duplica`,
    duplicated_by: `duplicated by, has duplicate, dupliqué par, dupliziert durch, duplicada por,
      duplicado por`,
  }).flatMap(([kind, list]) => wordList(list).map((word) => [word, kind as RelationKind])),
);

/** The kind that a cell's words or else its column name. Any other, such as "precedes", only relates. */
export function relationKind(words: string, column: string): RelationKind {
  const [, direction, type] = JIRA_LINK.exec(wordOf(column)) ?? [];
  const outward = direction === "outward";
  if (type === "blocks" || type === "blocker") return outward ? "blocks" : "blocked_by";
  if (type === "duplicate") return outward ? "duplicates" : "duplicated_by";
  return KINDS.get(normalize(words) || wordOf(column)) ?? "relates";
}

/** It drops the suffix of "Sprint.1", which pandas adds to a repeated name. */
function wordOf(column: string): string {
  const name = column.normalize("NFKC").replace(/[._]\d+$/, "");
  return normalize(jiraFieldName(name) ?? name);
}
