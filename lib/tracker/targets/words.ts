import type { TargetName } from "@/db/schema";
import type { Span } from "@/lib/platform/time/week";

export const TARGET_NAMES = ["answer", "close"] as const satisfies TargetName[];

export const TARGET_LABELS: Record<TargetName, string> = {
  answer: "First answer",
  close: "Closing",
};

/** As in "45 min" or "26 h 5 min". It has no days, because a working day has no fixed length. */
export function formatWorkingTime(seconds: number): string {
  if (seconds < 60) return "under 1 min";
  const all = Math.round(seconds / 60);
  const [hours, minutes] = [Math.floor(all / 60), all % 60];
  return [hours > 0 && `${hours} h`, minutes > 0 && `${minutes} min`].filter(Boolean).join(" ");
}

/** As in "09:00–12:00, 13:00–17:00". */
export function formatSpans(spans: Span[]): string {
  return spans.map(({ from, to }) => `${from}–${to === "00:00" ? "24:00" : to}`).join(", ");
}
