import { format, stripVTControlCharacters } from "node:util";
import type { Level, LevelWithSilent } from "pino";
import { type ErrorFields, errorFields, summarize } from "./error-fields";
import { log } from "./logger";
import { redact } from "./redact";

// `table`, `count`, `assert` and the like print through these.
const LEVELS = {
  debug: "debug",
  trace: "debug",
  dir: "info",
  log: "info",
  info: "info",
  warn: "warn",
  error: "error",
} satisfies Partial<Record<keyof Console, Level>>;

/** From here on, whatever is printed through `console`, by us or by a library, is a line of the log. */
export function startLogging(threshold: LevelWithSilent): void {
  log.level = threshold;
  for (const [method, level] of Object.entries(LEVELS)) {
    console[method as keyof typeof LEVELS] = (...printed: unknown[]) => {
      if (!log.isLevelEnabled(level)) return;
      const line = lineOf(printed);
      if (line.msg) log[level](line);
    };
  }
}

export function lineOf(printed: unknown[]): { msg: string; error?: ErrorFields } {
  const [error] = printed.filter((it) => it instanceof Error).map((it) => errorFields(it));
  const words = stripVTControlCharacters(format(...printed.filter(isNoError).map(outline)));
  // Next.js puts a symbol before its lines, which the level replaces.
  const said = redact(words.replace(/^[\s⨯⚠✓▲○»]+/, "").trim());
  return { msg: [said, error && summarize(error)].filter(Boolean).join(" "), error };
}

function isNoError(value: unknown): boolean {
  return !(value instanceof Error);
}

/** Of an object only the keys are kept, since nobody can know what its values are. */
function outline(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  return `{${Object.keys(value).slice(0, 20).join(", ")}}`;
}
