import type * as z from "zod";
import { SETTING_NAMES, settingsSchema } from "./schema";

export type Settings = z.output<typeof settingsSchema>;

let cached: { source: string; value: Settings } | undefined;

/** The validated environment. It follows changes, since starting fills in what was left unset. */
export function settings(): Settings {
  const source = SETTING_NAMES.map((name) => process.env[name]).join("\0");
  if (cached?.source !== source) cached = { source, value: parseSettings(process.env) };
  return cached.value;
}

/** `settings().APP_URL` for each row of a list. Starting puts it in the environment, as it is to be used. */
export function appUrl(): string {
  return cached && process.env.APP_URL === cached.value.APP_URL
    ? cached.value.APP_URL
    : settings().APP_URL;
}

/** Throws one line that names the first bad setting. An empty value counts as unset. */
export function parseSettings(env: Record<string, string | undefined>): Settings {
  const given = Object.fromEntries(SETTING_NAMES.map((name) => [name, env[name] || undefined]));
  const result = settingsSchema.safeParse(given);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new Error(`The setting ${String(issue?.path[0])} ${issue?.message}.`);
}
