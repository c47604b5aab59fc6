import type { ReportRequest } from "@/lib/tracker/time/report";

export const REPORT_PATH = "/time/report";

export type ReportAddress = Partial<Record<keyof ReportRequest, string>>;

/** Reads a report's address. An empty field of its form counts as left out. */
export function reportAddress(read: (name: string) => string | null | undefined): ReportAddress {
  const names = ["by", "row", "search", "from", "to"];
  return Object.fromEntries(names.map((name) => [name, read(name) || undefined]));
}
