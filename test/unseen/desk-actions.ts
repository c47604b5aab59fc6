import { eq } from "drizzle-orm";
import { expect } from "vitest";
import { db } from "@/db/client";
import { contacts } from "@/db/schema";
import { TOKEN } from "@/lib/accounts/mail-keys/format";
import { addCopy, removeContact } from "@/lib/tracker/contacts/copies";
import { endLink, renewLink } from "@/lib/tracker/contacts/link";
import { contactsOf } from "@/lib/tracker/contacts/queries";
import { renameContact } from "@/lib/tracker/contacts/rename";
import { setRequester } from "@/lib/tracker/contacts/requester";
import { linkTokenOf } from "@/lib/tracker/contacts/tokens";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { updateProject } from "@/lib/tracker/projects/update";
import { conversationOf } from "@/lib/tracker/requests/conversation";
import { write } from "@/test/desk-inbound";
import { INBOX } from "@/test/inbound";
import { outboxOf } from "@/test/mail";
import { makeAnswer, makeRequest } from "@/test/requests";
import { type Actions, SECRET, type Step } from "./actions";
import type { World } from "./world";

/** Both installations have the same requesters, under other addresses. */
export async function addDesks(world: World) {
  const { root, lead, projects, tickets } = world;
  for (const id of projects) await updateProject(root, id, { publicAddress: `help${id}` });
  await setRequester(lead, tickets[0], { name: "Olga", email: addressOf(world, "olga") });
  const values = { title: "Printer is late", email: addressOf(world, "remy"), name: "Remy" };
  tickets.push((await makeRequest({ id: projects[0] }, values)).id);
}

export const INTERNAL_DESK_ACTIONS: Actions = {
  "put someone in copy": aCopy,
  "rename someone in copy, and remove them": async (step) => {
    const id = await aCopy(step);
    await renameContact(step.expert, id, { name: `Other ${SECRET}` });
    await removeContact(step.expert, id);
  },
  "undo the removal of someone in copy": async (step) => {
    const { entryId } = await removeContact(step.expert, await aCopy(step));
    await step.expert.api("POST", `journal/${entryId}/revert`);
  },
  "end and renew the requester's link": async ({ expert, tickets, pick }) => {
    const [requester] = await contactsOf(expert, tickets[0]);
    await endLink(expert, requester.id);
    if (pick([true, false])) await renewLink(expert, requester.id);
  },
  "save a reply": ({ lead, projects }) =>
    lead.api("POST", `projects/${projects[0]}/saved_replies`, { name: SECRET, text: SECRET }),
  "hold a stranger's mail, and block a sender": async (step) => {
    const [projectId] = step.projects;
    const to = INBOX.replace("@", `+help${projectId}@`);
    const parts = { subject: SECRET, text: SECRET, headers: { "X-Spam-Flag": "YES" } };
    await write(addressOf(step, "sam"), to, parts);
    expect(await step.lead.api("GET", `projects/${projectId}/held_mails`)).toHaveLength(1);
    const sender = addressOf(step, "bob");
    await step.lead.api("POST", `projects/${projectId}/blocked_senders`, { sender });
  },
  "erase from the name of someone in copy": async (step) => {
    const secret = `hunter${step.number}`;
    await aCopy(step, `Carl ${secret}`);
    await step.expert.api("POST", `tickets/${step.ticket}/comments`, {
      text: secret,
      internal: true,
    });
    await eraseSecret(step.lead, step.ticket, { secret });
  },
};

export const SHARED_DESK_ACTIONS: Actions = {
  "answer as the requester": async ({ agent, tickets, states, number }) => {
    const [requester] = await contactsOf(agent, tickets[0]);
    await agent.api("PATCH", `tickets/${tickets[0]}`, { state_id: states.at(-1) });
    await makeAnswer(requester.id, { text: `The printer again, ${number}` });
  },
  "answer a request, and add a note and someone in copy": async (step) => {
    const ticket = step.tickets[3];
    const path = `tickets/${ticket}/comments`;
    await step.agent.api("POST", path, { text: "We are looking for the printer." });
    if (step.withInternal) {
      await aCopy({ ...step, ticket });
      await step.expert.api("POST", path, { text: SECRET, internal: true });
    }
  },
  "change the requester, and keep the former in copy": async (step) => {
    const { agent, tickets, number, withInternal } = step;
    const person = { name: "Nora", email: addressOf(step, `nora${number}`) };
    await setRequester(agent, tickets[0], { ...person, keepFormer: withInternal });
  },
  "answer a ticket that has only someone in copy": async (step) => {
    const ticket = step.tickets[1];
    if (step.withInternal) await aCopy({ ...step, ticket });
    await step.agent.api("POST", `tickets/${ticket}/comments`, { text: "The printer is ordered." });
  },
};

/** The page of the requester whose link no step changes. */
export async function requestersPage(world: World) {
  const email = addressOf(world, "remy");
  const [contact] = await db().select().from(contacts).where(eq(contacts.email, email));
  return JSON.stringify(await conversationOf(linkTokenOf(contact)));
}

/** Their mail, without its tokens, which differ between installations. */
export async function requestersMail(world: World) {
  const mails = await outboxOf(addressOf(world, "remy"));
  return mails
    .map(({ subject, text, html }) => [subject, text, html].join("\n"))
    .sort()
    .join("\n")
    .replace(new RegExp(TOKEN, "gi"), "");
}

function addressOf({ withInternal }: World, mailbox: string) {
  return `${mailbox}.1@${withInternal ? SECRET : "customer"}.example`;
}

async function aCopy(step: Step, name = `Carl ${SECRET}`) {
  const email = addressOf(step, `carl${step.number}`);
  return (await addCopy(step.expert, step.ticket, { name, email })).id;
}
