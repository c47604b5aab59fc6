import type { IncomingFile } from "@/lib/tracker/files/spool";
import { workingDay } from "../clock";

const LINES = [
  "07:00:00 INFO  reminders: run started, 41 appointments tomorrow",
  "07:00:01 INFO  sms: sent appointment=20817 clinic=northgate",
  "07:00:01 INFO  sms: sent appointment=20822 clinic=northgate",
  "07:00:31 WARN  sms: no answer after 30 s appointment=20826 clinic=riverside",
  "07:00:31 INFO  sms: retrying appointment=20826 attempt=2",
  "07:00:32 INFO  sms: sent appointment=20826 clinic=riverside",
  "07:00:34 WARN  sms: late receipt for attempt 1 appointment=20826 status=delivered",
  "07:00:35 INFO  sms: sent appointment=20831 clinic=riverside",
  "07:01:12 INFO  reminders: run finished, 41 appointments, 44 messages",
];

/**
 * An excerpt and the full log of the invented clinic's reminder job, which sends a message twice.
 */
export function reminderLogs(now: Date): IncomingFile[] {
  const log = (name: string, lines: string[]): IncomingFile => ({
    name,
    bytes: lines.map((line) => Buffer.from(`${workingDay(-4, now)} ${line}\n`)),
  });
  return [log("excerpt.log", LINES.slice(3, 6)), log("reminders.log", LINES)];
}
