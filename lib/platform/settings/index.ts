import type * as z from "zod";
import { SETTING_NAMES, settingsSchema } from "./schema";

export type Settings = z.output<typeof settingsSchema>;

let cached: { source: string; value: Settings } | undefined;

/**
 * The validated environment. It is parsed again after a change, since start-up fills in unset
 * values.
 */
export function settings(): Settings {
  const source = SETTING_NAMES.map((name) => process.env[name]).join("\0");
  if (cached?.source !== source) cached = { source, value: parseSettings(process.env) };
  return cached.value;
}

/**
 * A cheaper `settings().APP_URL`, for use on every row of a list. Start-up writes the normalized
 * value to the environment, so one comparison shows that the cache is current.
 */
export function appUrl(): string {
  return cached && process.env.APP_URL === cached.value.APP_URL
    ? cached.value.APP_URL
    : settings().APP_URL;
}

/** Throws a one-line error that names the first bad setting. An empty value counts as unset. */
export function parseSettings(env: Record<string, string | undefined>): Settings {
  const given = Object.fromEntries(SETTING_NAMES.map((name) => [name, env[name] || undefined]));
  const result = settingsSchema.safeParse(given);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new Error(`The setting ${String(issue?.path[0])} ${issue?.message}.`);
}
