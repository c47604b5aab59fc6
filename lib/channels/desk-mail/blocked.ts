import { and, eq, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { blockedSenders } from "@/db/schema";
import { withoutTag } from "@/lib/tracker/desks/own-addresses";

/** Whether a project has blocked an address, or its domain. */
export async function isBlocked(
  database: Database,
  projectId: number,
  address: string,
): Promise<boolean> {
  const mailbox = withoutTag(address);
  const names = [mailbox, mailbox.slice(mailbox.lastIndexOf("@"))];
  const block = and(eq(blockedSenders.projectId, projectId), inArray(blockedSenders.sender, names));
  return (await database.$count(blockedSenders, block)) > 0;
}
