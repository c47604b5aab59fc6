import { and, eq, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { blockedSenders } from "@/db/schema";
import { cleanLine } from "@/lib/platform/text/clean";
import { withoutTag } from "@/lib/tracker/desks/own-addresses";

/** Whether a project has blocked an address, with any +tag, or its domain, or one above that. */
export async function isBlocked(
  database: Database,
  projectId: number,
  address: string,
): Promise<boolean> {
  const mailbox = withoutTag(cleanLine(address)).slice(0, 254);
  const labels = mailbox.slice(mailbox.lastIndexOf("@") + 1).split(".");
  const domains = labels.map((_, index) => `@${labels.slice(index).join(".")}`);
  const matches = and(
    eq(blockedSenders.projectId, projectId),
    inArray(blockedSenders.sender, [mailbox, ...domains]),
  );
  return (await database.$count(blockedSenders, matches)) > 0;
}
