import { randomUUID } from "node:crypto";
import type { Email } from "postal-mime";
import { db } from "@/db/client";
import { acknowledge } from "@/lib/channels/desk-mail/acknowledge";
import { noteReceived } from "@/lib/channels/desk-mail/thread";
import { mutation } from "@/lib/core/mutation";
import { PRESETS, system } from "@/lib/core/permissions";
import { insertContact } from "@/lib/tracker/contacts/records";
import { aDesk } from "./desk";
import { aUser, grant } from "./factories";
import { INBOX } from "./inbound";
import { makeRequest } from "./requests";
import { stubSettings } from "./settings";

/** Rita has written to the desk called Support, whose team is Ada. She has had no mail yet. */
export async function aRequestToAnswer(values = {}) {
  stubSettings({ MAIL_INBOX: INBOX, MAIL_FROM: "Tracker <tracker@example.org>" });
  const desk = await aDesk({ name: "Support" });
  const ada = await aUser({ name: "Ada" });
  await grant(ada, desk, ...PRESETS.Admin);
  return { desk, ada, rita: await makeRequest(desk, values) };
}

/** Does what follows a stranger's mail. */
export async function acknowledgeMail({ contactId }: { contactId: number }, messageId?: string) {
  await noteReceived(db(), contactId, messageId);
  await acknowledge(db(), contactId);
}

export async function aCopy(ticket: { id: number }, email = `${randomUUID()}@customer.example`) {
  const add = mutation((tx) => insertContact(tx, ticket.id, { name: "Carl", email }, "copy"));
  return { contactId: (await add(system)).id, email };
}

export const headerOf = (mail: Email, name: string) =>
  mail.headers.find(({ key }) => key === name)?.value;
