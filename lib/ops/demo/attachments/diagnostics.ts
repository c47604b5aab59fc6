import type { IncomingFile } from "@/lib/tracker/files/spool";

const LINES = [
  "Tidewise 4.2.0 (812), Android 15",
  "harbours saved: 6",
  "download started: Western Isles, 48 MB",
  "download stopped at 31 MB: connection lost",
  "download resumed at 31 MB",
  "checksum does not match, tables discarded",
];

/** What the invented app writes when a customer chooses "Send diagnostics". */
export function diagnostics(): IncomingFile {
  return { name: "diagnostics.txt", bytes: [Buffer.from(`${LINES.join("\n")}\n`)] };
}
