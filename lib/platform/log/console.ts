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

/** Sends all further `console` output, ours or a library's, to the log. */
export function startLogging(threshold: LevelWithSilent): void {
  log.level = threshold;
  for (const [method, level] of Object.entries(LEVELS)) {
    console[method as keyof typeof LEVELS] = (...printed: unknown[]) => {
      if (!log.isLevelEnabled(level)) return;
      const line = toLogLine(printed);
      if (line.msg) log[level](line);
    };
  }
}

export function toLogLine(printed: unknown[]): { msg: string; error?: ErrorFields } {
  const [error] = printed
    .filter((value) => value instanceof Error)
    .map((value) => errorFields(value));
  const text = stripVTControlCharacters(format(...printed.filter(isNoError).map(outline)));
  // Drop the symbol that Next.js puts before its lines: the log level replaces it.
  const message = redact(text.replace(/^[\s⨯⚠✓▲○»]+/, "").trim());
  return { msg: [message, error && summarize(error)].filter(Boolean).join(" "), error };
}

function isNoError(value: unknown): boolean {
  return !(value instanceof Error);
}

/** Keeps only an object's keys, because its values could be secrets. */
function outline(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  return `{${Object.keys(value).slice(0, 20).join(", ")}}`;
}
