import { db } from "@/db/client";
import type { HeldReason } from "@/db/schema";
import { SENDER_HOST_HEADER } from "@/lib/platform/mail/message";
import { isBlocked } from "@/lib/tracker/blocked-senders/rule";
import { isOwnAddress } from "@/lib/tracker/desks/own-addresses";
import { hasHeader } from "../headers";
import { attachedText } from "../parts/attached-text";
import { QUOTES_INTERNAL } from "../reply/internal";
import { senderOf } from "../sender";
import { isSpam } from "../spam";
import type { Written } from "./content";
import type { DeskMail } from "./mail";

/** The reason to hold a mail, whether it is new or an answer, and however few have come. */
export async function screen(
  { email, writer, tooLarge }: DeskMail,
  { body, files }: Written,
  projectId: number,
): Promise<HeldReason | undefined> {
  for (const address of new Set([writer.email, senderOf(email)]))
    if (address && (await isBlocked(db(), projectId, address))) return "blocked";
  if (tooLarge) return "too_large";
  if (isSpam(email)) return "spam";
  if (!writer.email) return "no_sender";
  if (await isOwnAddress(db(), writer.email, projectId)) return "own_address";
  // Another Ticketee would open a ticket for each of our mails in turn.
  if (hasHeader(email, SENDER_HOST_HEADER)) return "robot";
  // A member who answers a note at the wrong address must not publish it.
  return QUOTES_INTERNAL.test(`${body}\n${await attachedText(files)}`) ? "internal" : undefined;
}
