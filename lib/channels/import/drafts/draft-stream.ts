import type { Choices } from "../input";
import { BadFile, BadRow } from "../problems";
import type { Row, Table } from "../read/table";
import { propertyOf } from "./cells";
import { type FileConventions, detectConventions } from "./conventions";
import { type Draft, draftReader } from "./draft";

/** A row of the file, and the result of parsing it. */
export interface ParsedRow {
  row: Row;
  result: Draft | BadRow | "pull request";
}

export interface DraftStream {
  conventions: FileConventions;
  /** Parses the file from its start on each call, in batches of bounded size. */
  batches(): AsyncGenerator<ParsedRow[]>;
}

const BATCH_ROWS = 600;
const BATCH_CHARACTERS = 2_000_000;

export async function openDraftStream(table: Table, choices: Choices): Promise<DraftStream> {
  if (table.header.length > 0 && !table.header.some((name) => table.fieldOf(name) === "title")) {
    throw new BadFile("No column is called Title, Summary or Subject. Choose the title’s column.");
  }
  const conventions = await detectConventions(table, choices);
  const readDraft = draftReader(table, conventions, choices.timeZone ?? "UTC");

  function read(row: Row): ParsedRow["result"] {
    if (table.format.startsWith("github") && isPullRequest(row)) return "pull request";
    try {
      return readDraft(row);
    } catch (error) {
      if (error instanceof BadRow) return error;
      throw error;
    }
  }

  async function* batches(): AsyncGenerator<ParsedRow[]> {
    let batch: ParsedRow[] = [];
    let size = 0;
    for await (const row of table.rows()) {
      batch.push({ row, result: read(row) });
      size += sizeOf(row.cells);
      if (batch.length < BATCH_ROWS && size < BATCH_CHARACTERS) continue;
      yield batch;
      [batch, size] = [[], 0];
    }
    if (batch.length > 0) yield batch;
  }
  return { conventions, batches };
}

export function isDraft(result: ParsedRow["result"]): result is Draft {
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
