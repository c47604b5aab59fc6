import type { Span } from "@/lib/platform/time/week";

// Reads what is typed into the settings form. Each gives undefined for a text that it cannot read.

const TIME = String.raw`(\d{1,2})(?:[:.](\d\d))?\s*(am|pm)?`;
const SPAN = new RegExp(String.raw`^${TIME}\s*(?:[-–—]|to)\s*${TIME}$`);

/** As in "9-12, 13:30-17:00" or "9am to 5pm". */
export function readSpans(text: string): Span[] | undefined {
  const parts = text
    .toLowerCase()
    .split(/[,;]/)
    .map((part) => part.trim())
    .filter(Boolean);
  const spans = parts.flatMap((part) => {
    const found = SPAN.exec(part)?.slice(1) ?? [];
    const [from, to] = [timeOf(found.slice(0, 3)), timeOf(found.slice(3))];
    // "9-5" would be twenty hours overnight, which is hardly ever meant.
    const isUnclear =
      /^([1-9]|1[0-2])(:\d\d)?\D+[1-9](:\d\d)?$/.test(part) && !found[2] && to! <= from!;
    if (!from || !to || from === "24:00" || isUnclear) return [];
    return { from, to: to === "24:00" ? "00:00" : to };
  });
  return spans.length === parts.length ? spans : undefined;
}

function timeOf([typed, minutes = "00", half]: (string | undefined)[]): string | undefined {
  if (!typed || (half && Number(typed) > 12) || minutes > "59") return undefined;
  const hour = half ? (Number(typed) % 12) + (half === "pm" ? 12 : 0) : Number(typed);
  const time = `${String(hour).padStart(2, "0")}:${minutes}`;
  return time <= "24:00" ? time : undefined;
}

/** As in "4 h", "1.5h", "2 h 30 min" or "45m". A bare number is hours, and nothing is null. */
export function readMinutes(text: string): number | null | undefined {
  const typed = text.toLowerCase().replace(/\s+/g, " ").trim();
  if (!typed) return null;
  const found =
    /^(?:(\d+(?:\.\d+)?) ?(?:h|hrs?|hours?|$))? ?(?:(\d+) ?(?:m|mins?|minutes?))?$/.exec(typed);
  return found ? Math.round(Number(found[1] ?? 0) * 60) + Number(found[2] ?? 0) : undefined;
}
