import type { Choices } from "../input";
import { BadFile, BadRow } from "../problems";
import type { Row, Table } from "../read/table";
import { propertyOf } from "./cells";
import { type Draft, draftReader } from "./draft";
import { type Habits, learnHabits } from "./habits";

/** A row, and what it turned out to be. */
export interface Read {
  row: Row;
  result: Draft | BadRow | "pull request";
}

export interface Reading {
  habits: Habits;
  /** The whole file from its start, a bounded number of rows at a time. */
  batches(): AsyncGenerator<Read[]>;
}

const ROWS_AT_ONCE = 600;
const CHARACTERS_AT_ONCE = 2_000_000;

export async function startReading(table: Table, choices: Choices): Promise<Reading> {
  if (table.header.length > 0 && !table.header.some((name) => table.fieldOf(name) === "title")) {
    throw new BadFile("No column is called Title, Summary or Subject. Choose the title’s column.");
  }
  const habits = await learnHabits(table, choices);
  const readDraft = draftReader(table, habits, choices.timeZone ?? "UTC");

  function read(row: Row): Read["result"] {
    if (table.format.startsWith("github") && isPullRequest(row)) return "pull request";
    try {
      return readDraft(row);
    } catch (error) {
      if (error instanceof BadRow) return error;
      throw error;
    }
  }

  async function* batches(): AsyncGenerator<Read[]> {
    let batch: Read[] = [];
    let size = 0;
    for await (const row of table.rows()) {
      batch.push({ row, result: read(row) });
      size += sizeOf(row.cells);
      if (batch.length < ROWS_AT_ONCE && size < CHARACTERS_AT_ONCE) continue;
      yield batch;
      [batch, size] = [[], 0];
    }
    if (batch.length > 0) yield batch;
  }
  return { habits, batches };
}

export function isDraft(result: Read["result"]): result is Draft {
  return typeof result === "object" && !(result instanceof BadRow);
}

function isPullRequest({ cells }: Row): boolean {
  const item = Object.fromEntries(cells);
  const url = String(propertyOf(item, "html_url", "url"));
  return Boolean(propertyOf(item, "pull_request", "headRefName")) || /\/pulls?\/\d+$/.test(url);
}

function sizeOf(value: unknown, depth = 0): number {
  if (typeof value === "string") return value.length;
  if (!value || typeof value !== "object" || depth > 8) return 1;
  return Object.values(value).reduce((sum: number, part) => sum + sizeOf(part, depth + 1), 0);
}
