import { and, eq, inArray } from "drizzle-orm";
import type { Database } from "@/db/client";
import { blockedSenders } from "@/db/schema";
import { cleanLine } from "@/lib/platform/text/clean";

export const BLOCKED_ANSWER = "This request takes no more answers from you.";

/** Whether a project has blocked an address, with any +tag, or its domain, or one above that. */
export async function isBlocked(
  database: Database,
  projectId: number,
  address: string,
): Promise<boolean> {
  const matches = and(
    eq(blockedSenders.projectId, projectId),
    inArray(blockedSenders.sender, blocksOf(address)),
  );
  return (await database.$count(blockedSenders, matches)) > 0;
}

/** The same for one block: an address, or "@" and a domain. */
export function covers(block: string, address: string): boolean {
  return blocksOf(address).includes(mailboxOf(block));
}

/** Without its +tag. A leading "+" stays, or +15550100@example.com would stand for its whole domain. */
export function mailboxOf(address: string): string {
  return address.toLowerCase().replace(/(?<=.)\+[^@]*/, "");
}

function blocksOf(address: string): string[] {
  const mailbox = mailboxOf(cleanLine(address)).slice(0, 254);
  const labels = mailbox.slice(mailbox.lastIndexOf("@") + 1).split(".");
  return [mailbox, ...labels.map((_, index) => `@${labels.slice(index).join(".")}`)];
}
