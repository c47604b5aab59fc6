import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect } from "@playwright/test";

/** A page's first code block in a language, with this machine's names and paths put in. */
export async function blockIn(page: string, language: string, changes: Record<string, string>) {
  const text = await readFile(path.join(import.meta.dirname, "../../docs", page), "utf8");
  let block = new RegExp("```" + language + "\n([^`]+)```").exec(text)[1];
  for (const [given, ours] of Object.entries(changes)) {
    expect(block).toContain(given);
    block = block.replaceAll(given, ours);
  }
  return block;
}
