import { randomBytes } from "node:crypto";
import { inArray } from "drizzle-orm";
import { db } from "@/db/client";
import { secrets } from "@/db/schema/secrets";
import { settings } from "@/lib/platform/settings";

const NAMES = ["AUTH_SECRET", "NEXT_SERVER_ACTIONS_ENCRYPTION_KEY"] as const;

/** The app's secrets by name. The first node to ask generates them; a setting overrides one. */
export async function loadSecrets(): Promise<Record<string, string>> {
  const generated = NAMES.map((name) => ({ name, value: randomBytes(32).toString("base64") }));
  await db().insert(secrets).values(generated).onConflictDoNothing();
  const rows = await db().select().from(secrets).where(inArray(secrets.name, NAMES));

  const stored = Object.fromEntries(rows.map(({ name, value }) => [name, value]));
  for (const name of NAMES) {
    const override = settings()[name];
    if (override) stored[name] = override;
  }
  return stored;
}
