import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema";

/** The zone in a person's profile, for a channel whose actor does not carry it. */
export async function timeZoneOf({ id }: { id: number | null }): Promise<string | null> {
  const [user] = await db()
    .select({ timeZone: users.timeZone })
    .from(users)
    .where(eq(users.id, id ?? 0));
  return user?.timeZone ?? null;
}
