import path from "node:path";
import { SETTING_NAMES } from "@/lib/platform/settings/schema";

export const TICKETEE = path.join(import.meta.dirname, "../bin/ticketee.mjs");

/**
 * The current environment with only these Ticketee settings, so that the benchmark cannot reach a
 * real database, file store or mail server.
 */
export function environmentWith(settings: Record<string, string>): NodeJS.ProcessEnv {
  const unset = Object.fromEntries(SETTING_NAMES.map((name) => [name, undefined]));
  return { ...process.env, ...unset, ...settings };
}
