import { connectDatabase } from "@/bin/database";
import { examine } from "@/bin/doctor/examine";

/** What `ticketee doctor` finds, as "level: text" by the name of the check. */
export async function doctorFindings() {
  const found: Record<string, string> = {};
  for await (const { name, level, text } of examine(connectDatabase))
    found[name] = `${level}: ${text}`;
  return found;
}
