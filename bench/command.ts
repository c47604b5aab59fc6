import path from "node:path";
import { SETTING_NAMES } from "@/lib/platform/settings/schema";

export const TICKETEE = path.join(import.meta.dirname, "../bin/ticketee.mjs");

/** The environment with these settings alone: no real database, store or mail server is reached. */
export function environmentWith(settings: Record<string, string>): NodeJS.ProcessEnv {
  const unset = Object.fromEntries(SETTING_NAMES.map((name) => [name, undefined]));
  return { ...process.env, ...unset, ...settings };
}
