import * as z from "zod";
import { db } from "@/db/client";
import { HELD_REASONS } from "@/db/schema";
import { prepareRelease, releaseHeld } from "@/lib/channels/inbound/desk/release";
import { type Actor, requireRight } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { blockSender, unblockSender } from "@/lib/tracker/blocked-senders/block";
import { blockInput } from "@/lib/tracker/blocked-senders/input";
import { type Block, findBlock, sliceBlocks } from "@/lib/tracker/blocked-senders/queries";
import { discardHeld, restoreHeld } from "@/lib/tracker/held-mail/discard";
import { discardInput, heldFilter, releaseInput } from "@/lib/tracker/held-mail/input";
import { type ShownMail, getHeld, sliceHeld } from "@/lib/tracker/held-mail/queries";
import { getProject } from "@/lib/tracker/projects/queries";
import { created, noContent, one, page } from "../answers";
import { type Route, route } from "../route";
import { shape } from "../shape";

const heldShape = shape(
  "HeldMail",
  "held_mail",
  {
    id: z.int(),
    project_id: z.int(),
    ticket_id: z.int().nullable().describe("The ticket that it answers, or was released to."),
    status: z.enum(["waiting", "discarded", "released"]),
    reason: z.enum(HELD_REASONS),
    sender: z.object({ name: z.string(), email: z.string().nullable() }),
    subject: z.string(),
    preview: z.string().describe("The start of its text. A release empties this and the sender."),
    file_names: z.array(z.string()),
    created_at: z.date(),
  },
  (mail: ShownMail) => ({
    id: mail.id,
    project_id: mail.projectId,
    ticket_id: mail.ticket?.id ?? null,
    status: mail.status,
    reason: mail.reason,
    sender: { name: mail.senderName, email: mail.senderEmail },
    subject: mail.subject,
    preview: mail.preview,
    file_names: mail.fileNames,
    created_at: mail.createdAt,
  }),
);

const blockShape = shape(
  "BlockedSender",
  "blocked_sender",
  {
    id: z.int(),
    project_id: z.int(),
    sender: z.string().describe("An address without its +tag, or `@` and a domain."),
    created_at: z.date(),
  },
  (block: Block) => ({
    id: block.id,
    project_id: block.projectId,
    sender: block.sender,
    created_at: block.createdAt,
  }),
);

const READ = "Needs `view internal`.";
const CHANGE = "Needs `edit tickets` and `view internal`.";

export const heldMailRoutes: Route[] = [
  route("GET", "/api/v2/projects/:id/held_mails", {
    summary: "List the mail that is held for review, newest first",
    description: READ,
    query: heldFilter,
    answer: page(heldShape),
    handle: async ({ actor, params, query, slice }) =>
      sliceHeld(actor, await ofTeam(actor, params.id), parse(heldFilter, query).status, slice),
  }),
  route("GET", "/api/v2/held_mails/:id", {
    summary: "Read a held mail",
    answer: one(heldShape),
    handle: ({ actor, params }) => getHeld(actor, params.id),
  }),
  route("POST", "/api/v2/held_mails/:id/release", {
    summary: "Post a held mail under its sender's name",
    description: `${CHANGE} A comment changes neither the requester nor who is in copy.`,
    body: releaseInput,
    answer: one(heldShape),
    async handle({ actor, params, body, once }) {
      const release = await prepareRelease(actor, params.id, body);
      return getHeld(actor, (await once(releaseHeld, [release])).id);
    },
  }),
  route("POST", "/api/v2/held_mails/:id/discard", {
    summary: "Discard a held mail",
    description: `${CHANGE} It can be restored for 30 days, unless its room is needed.`,
    body: discardInput,
    answer: one(heldShape),
    async handle({ actor, params, body, once }) {
      await once(discardHeld, [[params.id], body]);
      return getHeld(actor, params.id);
    },
  }),
  route("POST", "/api/v2/held_mails/:id/restore", {
    summary: "Have a discarded mail wait for review again",
    description: CHANGE,
    answer: one(heldShape),
    handle: async ({ actor, params, once }) =>
      getHeld(actor, (await once(restoreHeld, [params.id])).id),
  }),
  route("GET", "/api/v2/projects/:id/blocked_senders", {
    summary: "List a help desk's blocked senders",
    description: READ,
    answer: page(blockShape),
    handle: async ({ actor, params, slice }) =>
      sliceBlocks(actor, await ofTeam(actor, params.id), slice),
  }),
  route("POST", "/api/v2/projects/:id/blocked_senders", {
    summary: "Block an address or a domain",
    description: `${CHANGE} Their mail is then discarded as it comes in.`,
    body: blockInput,
    answer: created(blockShape, ({ id }) => `/api/v2/blocked_senders/${id}`),
    handle: async ({ actor, params, body, once }) =>
      findBlock(db(), actor, (await once(blockSender, [params.id, body])).id),
  }),
  route("GET", "/api/v2/blocked_senders/:id", {
    summary: "Read a blocked sender",
    answer: one(blockShape),
    handle: ({ actor, params }) => findBlock(db(), actor, params.id),
  }),
  route("DELETE", "/api/v2/blocked_senders/:id", {
    summary: "Unblock a sender",
    description: CHANGE,
    answer: noContent,
    handle: ({ actor, params }) => unblockSender(actor, params.id),
  }),
];

async function ofTeam(actor: Actor, projectId: Id): Promise<number> {
  const { id, rights } = await getProject(actor, projectId);
  requireRight(rights, "view internal");
  return id;
}
