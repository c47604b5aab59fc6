import { eq, inArray } from "drizzle-orm";
import { contactMails, mails, requests, tickets } from "@/db/schema";
import { type ReceivedMail, recordMail } from "@/lib/channels/inbound/record";
import type { Tx } from "@/lib/core/mutation";
import { addCopy } from "@/lib/tracker/contacts/copies";
import { answerRequest } from "@/lib/tracker/requests/answer";
import { openRequest } from "@/lib/tracker/requests/open";
import { refreshRequests } from "@/lib/tracker/targets/refresh";
import type { When } from "./clock";
import { CUSTOMERS, type CustomerKey } from "./customers";
import { type Step, type TicketAction, claimUpload, sceneOf } from "./script";
import type { Scene } from "./stage";

// The helpers that the help desk's story is written with.

export const DESK_ALIAS = "support@tidewise.example";

interface Request {
  title: string;
  description: string;
  /** Set if it came through the form, which asks for the device. Otherwise it is a mail. */
  device?: string;
  file?: string;
  then?: Step[];
}

/** The scenes of one request: its arrival and later steps. */
export function request(at: When, who: CustomerKey, written: Request): Scene[] {
  const { title, description, device, file, then = [] } = written;
  const requester = CUSTOMERS[who];
  const play: Scene["play"] = async (stage, actor) => {
    const fileIds = file && [await claimUpload(stage, actor, file)];
    const input = { requester, title, description, fields: device && { device }, fileIds };
    const ticket = await openRequest.within(stage.tx, actor, stage.idOf("project", "desk"), input);
    stage.remember("ticket", title, ticket);
    if (device) return;
    await recordMail(stage.tx, mailFrom(requester, title, description), { ticketId: ticket.id });
  };
  const arrival: Scene = { at, by: "outsider", via: device ? "web" : "email", play };
  return [arrival, ...then.map((step) => sceneOf(title, step))];
}

/** The requester answers by mail. */
export function answer(at: When, text: string): Step {
  const action: TicketAction = async ({ tx }, actor, id) => {
    const [ticket] = await tx
      .select({ requesterId: tickets.requesterId })
      .from(tickets)
      .where(eq(tickets.id, id));
    await answerRequest.within(tx, actor, ticket!.requesterId!, { text });
  };
  return { at, by: "outsider", via: "email", action };
}

export function putInCopy(who: CustomerKey): TicketAction {
  return ({ tx }, actor, id) => addCopy.within(tx, actor, id, CUSTOMERS[who]);
}

export function mailFrom(
  { name, email }: { name: string; email: string },
  subject: string,
  text: string,
  ...headers: string[]
): ReceivedMail & { original: Buffer } {
  const head = [`From: ${name} <${email}>`, `To: ${DESK_ALIAS}`, `Subject: ${subject}`, ...headers];
  const lines = [...head, "Content-Type: text/plain; charset=utf-8", "", text, ""];
  return { way: "imap", sender: email, subject, original: Buffer.from(lines.join("\r\n")) };
}

/**
 * Call it after the last scene. It deletes the mail that the scenes have queued, and starts the clocks
 * afresh from the backdated times, so that no warning is owed for a target that has long passed.
 */
export async function settleDesk(tx: Tx): Promise<void> {
  await tx.delete(contactMails);
  await tx.delete(mails).where(inArray(mails.letter, ["help desk", "held mail"]));
  const clocks = await tx.delete(requests).returning({ id: requests.id });
  await refreshRequests(
    tx,
    clocks.map(({ id }) => id),
  );
}
