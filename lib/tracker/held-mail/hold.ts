import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { heldMails, heldOriginals, tickets } from "@/db/schema";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { cleanText } from "@/lib/platform/text/clean";
import { announceHeld } from "./announce";
import { makeRoom } from "./room";

type Details = Omit<typeof heldMails.$inferInsert, "size">;
type Original = Omit<typeof heldOriginals.$inferInsert, "heldMailId">;

const PREVIEW_LENGTH = 3000;

/**
 * Keeps a mail or a form for review. A blocked sender's counts as discarded at once. Like an upload,
 * it has no history until someone acts on it. Throws `NoRoom` if the project holds too much.
 */
export async function holdMail(tx: Database, details: Details, original: Original): Promise<void> {
  const place = details.ticketId ? await placeOf(tx, details.ticketId) : undefined;
  const { projectId } = place ?? details;
  const isSetAside = details.reason === "blocked";
  const size = original.raw?.length ?? Buffer.byteLength(JSON.stringify(original.form));

  await advisoryLock(tx, `held mail ${projectId}`);
  await makeRoom(tx, projectId, size);
  const preview = cleanText(details.preview.slice(0, PREVIEW_LENGTH)).trim();
  const [held] = await tx
    .insert(heldMails)
    .values({
      ...details,
      ...place,
      ...(isSetAside && { status: "discarded", reviewedAt: new Date() }),
      size,
      preview: details.preview.length > PREVIEW_LENGTH ? `${preview} […]` : preview,
      announced: !isSetAside && (await announceHeld(tx, projectId)),
    })
    .returning({ id: heldMails.id });
  await tx.insert(heldOriginals).values({ heldMailId: held!.id, ...original });
}

/** The lock makes a move of the ticket wait, so that it takes this mail along. */
async function placeOf(
  tx: Database,
  ticketId: number,
): Promise<{ projectId: number; confidential: boolean } | undefined> {
  const [place] = await tx
    .select({ projectId: tickets.projectId, confidential: tickets.confidential })
    .from(tickets)
    .where(eq(tickets.id, ticketId))
    .for("share");
  return place;
}
