import { counted } from "@/lib/platform/text/humanize";
import { FILES, JOBS, tableSection } from "./archive/format";
import type { Contents } from "./archive/read";

/**
 * For example: "23 tickets, 6 users, 3 stored files and 1 queued job, as of
 * 2026-12-19T19:00:00.000Z".
 */
export function describeContents({ manifest, checksums }: Contents): string {
  const count = (section: string, noun: string): string =>
    counted(checksums.sections[section]?.count ?? 0, noun);
  const tickets = count(tableSection("tickets"), "ticket");
  const users = count(tableSection("users"), "user");
  const rest = `${count(FILES, "stored file")} and ${count(JOBS, "queued job")}`;
  return `${tickets}, ${users}, ${rest}, as of ${manifest.createdAt}`;
}
