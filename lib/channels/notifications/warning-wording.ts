import type { TargetName } from "@/db/schema";
import type { JournalEntry } from "@/lib/core/journal";
import { TARGET_LABELS } from "@/lib/tracker/targets/words";

/** As in "First answer is due by Fri 25 Dec, 14:00 CET". A warning that comes late says "was". */
export function warningIn(
  entry: JournalEntry,
  timeZone: string,
): { target: TargetName; sentence: string } {
  const value = (name: string): unknown =>
    entry.lines.find(({ property }) => property === name)!.new;
  const [target, dueAt] = [value("target") as TargetName, value("dueAt") as Date];
  const when = dueAt.toLocaleString("en-GB", {
    weekday: "short",
    day: "numeric",
    month: "short",
    hour: "2-digit",
    minute: "2-digit",
    timeZoneName: "short",
    timeZone,
  });
  const verb = dueAt > entry.createdAt ? "is" : "was";
  return { target, sentence: `${TARGET_LABELS[target]} ${verb} due by ${when}` };
}
