import { expect } from "@playwright/test";
import { db } from "@/db/client";
import type { LinkPurpose } from "@/db/schema";
import { createTokenFor } from "@/lib/accounts/api-tokens/create";
import { issueLink } from "@/lib/accounts/auth/links";
import { signerFor } from "@/lib/accounts/mail-keys/tokens";
import { getImport } from "@/lib/channels/import/uploads/queries";
import { uploadImport } from "@/lib/channels/import/uploads/upload";
import { receiveMail } from "@/lib/channels/inbound/receive";
import { createWebhook } from "@/lib/channels/webhooks/create";
import { system } from "@/lib/core/permissions";
import { fillDemo } from "@/lib/ops/demo/fill";
import { copyInvitationLink } from "@/lib/tracker/invitations/copy-link";
import { sendInvitation } from "@/lib/tracker/invitations/send";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { createState } from "@/lib/tracker/states/create";
import { setWorkflow } from "@/lib/tracker/workflows/set";
import { changeWorkflow } from "@/lib/tracker/workflows/step";
import { aField, aProject, aTicket, aType, aUser, anAdmin } from "@/test/factories";
import { aFailedJob } from "@/test/failed-jobs";
import { importInto, ticketsIn } from "@/test/imports";
import { aMessage, replyAddress } from "@/test/inbound";
import { aReceiver } from "@/test/receiver";
import { contactVisits } from "./contacts";
import { deskWebVisits } from "./desk-web";
import { addMailFailures } from "./mail-failures";
import { planningVisits } from "./planning";
import { queueVisits } from "./queues";

/** A page to visit as one of the demo's people (Ada, an admin, by default), or as nobody. */
export type Visit = { path: string; as?: string | null };

/** Fills the installation with the demo and with awkward content, and names the pages that show it. */
export async function prepareVisits(): Promise<Record<string, Visit>> {
  await fillDemo();
  const empty = await aProject({ name: "Nothing here yet" });
  const awkward = await aProject({
    name: "Ein Projekt mit einem sehr langen Namen: Donaudampfschifffahrtsgesellschaftskapitän",
  });
  const long = await aTicket(awkward, {
    title: `用户登录失败 Привет мир ${"Unbreakable".repeat(9)}`,
    tags: ["W".repeat(50), "Баг", "needs a second opinion", "ui", "ux"],
    description: `\`\`\`\n${"wide ".repeat(60)}\n\`\`\`\n\n${"x".repeat(300)}`,
  });

  const shaped = await aProject({ name: "Shaped" });
  const values = { name: "W".repeat(40), category: "active", projectId: shaped.id };
  const ownState = await createState(system, values);
  await changeWorkflow(system, shaped.id, 2, { step: "drop" });
  await setWorkflow(system, shaped.id, {
    transitions: [
      { from_state_ids: [ownState.id], to_state_id: 3, by: { rights: ["manage"], assignee: true } },
    ],
  });

  const grace = await aUser({
    name: "Grace",
    email: "grace@example.com",
    verified: false,
    vouched: true,
    passwordHash: "unused",
  });
  const linkTo = (purpose: LinkPurpose) =>
    issueLink(db(), purpose, { userId: grace.id, email: grace.email });
  const host = await anAdmin();
  const invitation = await sendInvitation(host, { thingType: "project", thingId: 1 }, grace);

  const leave = (await signerFor(db(), grace))("leave ticket", 1);
  for (const from of [host, grace]) {
    const raw = await aMessage(from, await replyAddress(host, long), { text: "By mail, @Ada." });
    await receiveMail(raw, { way: "imap" });
  }
  await addMailFailures();

  await Promise.all([aFailedJob(), aFailedJob({ givenUp: false })]);

  const operator = await anAdmin();
  await createTokenFor(operator, {
    email: "grace@example.com",
    name: "Wall display",
    readOnly: true,
    expiresAt: "2999-01-01",
  });
  const hooked = await aProject({ name: "Hooked" });
  const hook = await createWebhook(operator, hooked.id, {
    url: (await aReceiver()).url,
    confidential: true,
  });
  await aTicket(hooked);

  const importer = await anAdmin();
  const upload = async (text: string) => {
    const file = { name: "Jira export (all fields).csv", bytes: [Buffer.from(text)] };
    const { id } = await uploadImport(importer, hooked.id, file);
    // The preview's job is queued behind the demo's jobs.
    const status = async () => (await getImport(importer, hooked.id, id)).status;
    await expect.poll(status, { timeout: 60_000 }).toBe("ready");
    return id;
  };
  const jira = [
    "Summary,Issue key,Status,Priority,Reporter,Assignee,Created,Labels,Sprint,Description,Comment",
    "Checkout fails on Safari,SHOP-12,In Review,High,Иван Петров,ben@example.com,13/Mar/24 9:00 AM,ui,3,Since #7,14/Mar/24 9:00 AM;ada@example.com;I see it too",
    "Add gift wrapping,SHOP-7,Done,P9,Pat O'Brien,Pat O'Brien,02/Mar/24 9:00 AM,,2,,",
  ].join("\n");
  const previewed = await upload(`${jira}\nBroken,SHOP-8,Done,,,,soon`);
  await importInto(awkward, jira, {}, importer);
  const imported = (await ticketsIn(awkward)).at(-1);

  const settings = `/projects/${shaped.id}/settings`;
  const type = await aType(shaped, { name: "W".repeat(40), icon: "bug", template: "### Steps" });
  const options = [..."ABCDEFGHIJKL"].map((letter) => letter.repeat(100));
  const field = await aField(shaped, {
    name: "W".repeat(60),
    kind: "multi_select",
    options,
    internal: true,
    typeIds: [type.id],
  });
  // The site's two are for each other, so that no ticket of the demo gains a field.
  const siteType = await aType(null, { name: "Incident", icon: "flame" });
  const siteField = await aField(null, { key: "downtime", kind: "number", typeIds: [siteType.id] });

  const fields = { [field.key]: options.slice(0, 2) };
  const typed = await aTicket(shaped, { typeId: type.id, fields });
  const replies = `${settings}/desk/replies`;
  const reply = await createSavedReply(system, shaped.id, {
    name: "W".repeat(80),
    text: "Hello {{requester.name}}",
  });

  return {
    ...(await deskWebVisits()),
    ...(await planningVisits({ awkward, empty, long, typed })),
    ...(await queueVisits({ long })),
    ...(await contactVisits()),
    "saved-replies": { path: replies },
    "saved-reply-new": { path: `${replies}/new` },
    "saved-reply": { path: `${replies}/${reply.id}` },
    "typed-ticket": { path: `/projects/${shaped.id}/tickets/${typed.id}` },
    "typed-ticket-edit": { path: `/projects/${shaped.id}/tickets/${typed.id}/edit` },
    types: { path: `${settings}/types` },
    "type-new": { path: `${settings}/types/new` },
    type: { path: `${settings}/types/${type.id}` },
    fields: { path: `${settings}/fields` },
    "field-new": { path: `${settings}/fields/new` },
    field: { path: `${settings}/fields/${field.id}` },
    "site-types": { path: "/admin/types" },
    "site-type-new": { path: "/admin/types/new" },
    "site-type": { path: `/admin/types/${siteType.id}` },
    "site-fields": { path: "/admin/fields" },
    "site-field-new": { path: "/admin/fields/new" },
    "site-field": { path: `/admin/fields/${siteField.id}` },
    import: { path: `/projects/${hooked.id}/settings/import` },
    "import-preview": { path: `/projects/${hooked.id}/settings/import/${previewed}` },
    "import-ticket": { path: `/tickets/${imported.id}` },
    "sign-in": { path: "/users/sign_in", as: null },
    setup: { path: "/setup?token=spent", as: null },
    "sign-up": { path: "/users/sign_up", as: null },
    "sign-up-mail": { path: "/users/check_mail", as: null },
    "sign-up-resend": { path: "/users/confirmation/new", as: null },
    "sign-up-confirm": {
      path: `/users/confirmation?token=${await linkTo("confirmation")}`,
      as: null,
    },
    "password-forgot": { path: "/users/password/new", as: null },
    "password-reset": { path: `/users/password/edit?token=${await linkTo("reset")}`, as: null },
    invitation: { path: await copyInvitationLink(host, invitation.id), as: null },
    "invitation-offer": { path: "/projects", as: "grace" },
    "invitations-project": { path: "/projects/1/settings/invitations" },
    "invitations-site": { path: "/admin/users/invitations" },
    account: { path: "/account", as: "grace" },
    "api-tokens": { path: "/account/tokens", as: "grace" },
    "api-reference": { path: "/docs/api" },
    webhooks: { path: `/projects/${hooked.id}/settings/webhooks` },
    webhook: { path: `/projects/${hooked.id}/settings/webhooks/${hook.id}` },
    "account-address": {
      path: `/account/address?token=${await linkTo("new address")}`,
      as: "grace",
    },
    projects: { path: "/projects" },
    "new-project": { path: "/projects/new" },
    project: { path: "/projects/1" },
    "project-empty": { path: `/projects/${empty.id}` },
    "project-awkward": { path: `/projects/${awkward.id}` },
    "project-settings": { path: "/projects/1/settings" },
    "project-shaped": { path: "/projects/2" },
    search: { path: "/search?search=gift+card" },
    "list-tree": { path: "/projects/1?layout=tree" },
    "list-grouped": {
      path: "/projects/1?search=sort:updated&group=state&columns=tag,author,comments",
    },
    "search-nothing": { path: "/projects/1?search=tag:desing" },
    "search-refused": { path: "/search?search=stat:Open" },
    tags: { path: "/projects/1/settings/tags" },
    tag: { path: "/projects/1/settings/tags/1" },
    workflow: { path: `/projects/${shaped.id}/settings/workflow` },
    "new-own-state": { path: `/projects/${shaped.id}/settings/workflow/new` },
    "own-state": { path: `/projects/${shaped.id}/settings/workflow/${ownState.id}` },
    "new-ticket": { path: "/projects/1/tickets/new" },
    ticket: { path: "/projects/1/tickets/1" },
    "ticket-as-client": { path: "/tickets/2", as: "mina" },
    "ticket-awkward": { path: `/tickets/${long.id}` },
    "edit-ticket": { path: "/projects/1/tickets/2/edit" },
    members: { path: "/projects/1/settings/members", as: "ben" },
    "my-work": { path: "/", as: "dev" },
    board: { path: "/projects/1/board" },
    overview: { path: "/projects/1/overview" },
    activity: { path: "/projects/1/activity" },
    topics: { path: "/projects/1/topics" },
    "topics-search": { path: "/projects/1/topics?search=order" },
    "search-topics": { path: "/search/topics?search=day" },
    "topics-empty": { path: `/projects/${empty.id}/topics` },
    "topic-new": { path: "/projects/1/topics/new" },
    topic: { path: "/projects/1/topics/2" },
    "topic-edit": { path: "/projects/1/topics/2/edit" },
    "topic-erase": { path: "/projects/1/topics/2/erase" },
    "topic-ticket": { path: "/projects/1/topics/2/tickets/new" },
    "ticket-access": { path: "/projects/1/tickets/2/access" },
    "ticket-move": { path: "/projects/1/tickets/2/move" },
    "ticket-erase": { path: "/projects/1/tickets/2/erase" },
    "ticket-past": { path: "/projects/1/tickets/1/past" },
    entry: { path: "/journal/20" },
    shared: { path: "/shared", as: "omar" },
    inbox: { path: "/inbox" },
    "inbox-empty": { path: "/inbox", as: "grace" },
    "mail-preferences": { path: "/account/notifications" },
    "mail-unsubscribe": { path: `/unsubscribe?token=${leave}`, as: null },
    "mail-status": { path: "/admin/mail" },
    "mail-received": { path: "/admin/mail/received" },
    "mail-templates": { path: "/admin/mail/templates" },
    "mail-refusal": { path: "/admin/mail/templates?name=refusal" },
    trash: { path: "/trash" },
    "trash-files": { path: "/trash?kind=file" },
    admin: { path: "/admin" },
    audit: { path: "/admin/audit" },
    "admin-status": { path: "/admin/status" },
    groups: { path: "/admin/groups" },
    "new-group": { path: "/admin/groups/new" },
    group: { path: "/admin/groups/1" },
    users: { path: "/admin/users" },
    "new-user": { path: "/admin/users/new" },
    user: { path: "/admin/users/4" },
    permissions: { path: "/admin/users/4/permissions" },
    states: { path: "/admin/states" },
    "new-state": { path: "/admin/states/new" },
    state: { path: "/admin/states/2" },
    forbidden: { path: "/admin/users", as: "mina" },
    "missing-project": { path: "/projects/999" },
    "missing-page": { path: "/nowhere" },
  };
}
