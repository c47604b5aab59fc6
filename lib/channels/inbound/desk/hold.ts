import type { HeldReason } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import { cleanFileName } from "@/lib/tracker/files/names";
import { holdMail } from "@/lib/tracker/held-mail/hold";
import { HELD_BECAUSE } from "@/lib/tracker/held-mail/reasons";
import { withImageNames } from "../content";
import { recordMail } from "../record";
import { redactTokens } from "../redact";
import type { Written } from "./content";
import type { DeskMail } from "./mail";

export interface Held {
  held: HeldReason;
}

/** Where a mail was sent, and the fingerprint of that delivery. */
export interface Target {
  projectId: number;
  ticketId?: number;
  fingerprint: string;
}

const MAX_FILE_NAMES = 20;

/** Keeps a mail for its desk's team. Its files stay inside the original until it is released. */
export async function hold(
  tx: Tx,
  { record, writer, tokens }: DeskMail,
  { body, text, files }: Written,
  target: Target,
  reason: HeldReason,
): Promise<Held> {
  const named = files.map(({ name }) => ({ name: cleanFileName(redactTokens(name, tokens)) }));
  await holdMail(
    tx,
    {
      ...target,
      reason,
      way: record.way,
      senderEmail: writer.email,
      senderName: writer.name,
      subject: record.subject,
      preview: withImageNames(redactTokens(text || body, tokens), named),
      fileNames: named.slice(0, MAX_FILE_NAMES).map(({ name }) => name),
    },
    { raw: record.original, tokens },
  );
  const refusal = `Its help desk has held it. ${HELD_BECAUSE[reason]}`;
  const { ticketId, fingerprint } = target;
  await recordMail(tx, { ...record, original: null }, { refusal, ticketId, fingerprint });
  return { held: reason };
}
