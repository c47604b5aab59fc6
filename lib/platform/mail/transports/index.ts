import { settings } from "@/lib/platform/settings";
import type { Transport } from "../message";
import { outbox } from "./outbox";
import { resend } from "./resend";
import { smtp } from "./smtp";

export function chosenTransport(): Transport {
  const { RESEND_API_KEY, SMTP_URL, DATA_DIR } = settings();
  if (RESEND_API_KEY) return resend();
  return SMTP_URL ? smtp(SMTP_URL) : outbox(DATA_DIR);
}
