import { eq } from "drizzle-orm";
import { grants } from "@/db/schema";
import { mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { grantJournal } from "./journal";
import { lockGrant } from "./records";

export const revokeGrant = mutation(async (tx, actor, grantId: Id) => {
  const { grant } = await lockGrant(tx, actor, grantId);
  await tx.journal.destroy(grantJournal, eq(grants.id, grant.id));
});
