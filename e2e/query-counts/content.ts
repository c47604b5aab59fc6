import { db } from "@/db/client";
import { type LinkPurpose, mails } from "@/db/schema";
import { issueLink } from "@/lib/accounts/auth/links";
import { addToGroup } from "@/lib/accounts/groups/membership";
import { linkIdentity } from "@/lib/accounts/identities/link";
import { signerFor } from "@/lib/accounts/mail-keys/tokens";
import { uploadImport } from "@/lib/channels/import/uploads/upload";
import { receiveMail } from "@/lib/channels/inbound/receive";
import { createWebhook } from "@/lib/channels/webhooks/create";
import { system } from "@/lib/core/permissions";
import { deleteComment } from "@/lib/tracker/comments/delete";
import { addOptions } from "@/lib/tracker/custom-fields/options";
import { removeFile } from "@/lib/tracker/files/remove";
import { setAccess } from "@/lib/tracker/grants/set-access";
import { copyInvitationLink } from "@/lib/tracker/invitations/copy-link";
import { sendInvitation } from "@/lib/tracker/invitations/send";
import { deletePost } from "@/lib/tracker/posts/delete";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { saveSearch } from "@/lib/tracker/saved-searches/save";
import { createState } from "@/lib/tracker/states/create";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { deleteTopic } from "@/lib/tracker/topics/delete";
import { watchProject } from "@/lib/tracker/watchers/watch";
import { aProfile, anAddress } from "@/test/accounts";
import { aToken } from "@/test/api";
import { entryOf } from "@/test/expectations";
import {
  aComment,
  aField,
  aGroup,
  aMember,
  aProject,
  aTicket,
  aType,
  aUser,
  anAdmin,
  grant,
  shareWith,
  stateId,
} from "@/test/factories";
import { aFailedJob } from "@/test/failed-jobs";
import { aFile, textFile } from "@/test/files";
import { aMessage, replyAddress } from "@/test/inbound";
import { aReceiver } from "@/test/receiver";
import { aPost, aTopic } from "@/test/topics";
import { cookieFor } from "../support/fixtures";
import { publicPageParams } from "./desk-web";
import { preparePlanning } from "./planning";
import { prepareQueues } from "./queues";

/** A project and the people who open its pages. `addRows` adds one more of all that a page lists. */
export async function prepareContent() {
  const project = await aProject();
  const member = await aMember(project, "create tickets", "edit tickets", "change states", "tag");
  const manager = await aMember(project, "manage");
  const [admin, guest] = [await anAdmin(), await aUser()];
  const [ticket, topic] = [await aTicket(project), await aTopic(project, member)];
  const group = await aGroup();
  const typed = await aProject();
  await grant(member, typed, "view");
  await aType(typed);
  await aField(typed, { key: "size", options: ["Large"] });
  await aField(typed, { key: "seats", kind: "number" });
  const onProject = { thingType: "project", thingId: project.id } as const;
  const { url } = await aReceiver();
  // Webhooks have a project of their own, or each change below would queue a delivery.
  const hooked = await aProject();
  await grant(manager, hooked, "view", "manage");
  const webhook = await createWebhook(manager, hooked.id, { url });
  const invitation = await sendInvitation(admin, onProject, { email: anAddress() });
  const invitationLink = new URL(
    await copyInvitationLink(admin, invitation.id),
    process.env.APP_URL,
  );
  const linkFor = (purpose: LinkPurpose) =>
    issueLink(db(), purpose, { userId: member.id, email: member.email });

  const defineIn = async (scope: { id: number } | null, name: string) => {
    const type = await aType(scope, { name });
    return { type, field: await aField(scope, { name, options: ["First"], typeIds: [type.id] }) };
  };
  const [ownDefinitions, siteDefinitions] = [
    await defineIn(hooked, "Own"),
    await defineIn(null, "Site"),
  ];

  const planning = await preparePlanning(member, hooked);
  const queues = await prepareQueues();

  const params = {
    ...planning.params,
    ...queues.params,
    ...(await publicPageParams()),
    type: ownDefinitions.type.id,
    field: ownDefinitions.field.id,
    siteType: siteDefinitions.type.id,
    siteField: siteDefinitions.field.id,
    project: project.id,
    ticket: ticket.id,
    topic: topic.id,
    group: group.id,
    user: manager.id,
    hooked: hooked.id,
    typed: typed.id,
    webhook: webhook.id,
    savedReply: (await createSavedReply(system, project.id, { name: "Thanks", text: "Ta" })).id,
    state: await stateId("Open"),
    ownState: (await createState(system, { name: "Review", projectId: hooked.id })).id,
    // The first tag that `addRows` creates.
    tag: 1,
    // `addRows` replaces these two with larger ones.
    entry: 0,
    import: 0,
    invitation: invitationLink.searchParams.get("token"),
    confirmation: await linkFor("confirmation"),
    reset: await linkFor("reset"),
    address: await linkFor("new address"),
    unsubscribe: (await signerFor(db(), member))("leave ticket", ticket.id),
  };

  let conversations = 0;
  /** One more ticket, comment, file, topic and post, each from another person. Returns that person. */
  async function addConversation() {
    const other = await aUser({ mailPreference: "nothing" });
    await grant(other, project, "view", "create tickets", "change states");
    const values = {
      tags: ["ui", `tag ${++conversations}`],
      assigneeId: member.id,
      dueOn: "2020-01-01",
    };
    await aComment(await aTicket(project, values, member), other, "Very shiny.");
    await aComment(ticket, other);
    await aFile(ticket);
    await updateTicket(system, ticket.id, {
      stateId: await stateId(conversations % 2 ? "Open" : "New"),
    });
    await aPost(topic, other);
    await aTopic(project, other);
    return other;
  }

  async function addTrackerRows(round: number, other) {
    const state = await createState(system, { name: `State ${round}`, color: "#123456" });
    const shared = await aTicket(project, { stateId: state.id }, other);
    await shareWith(guest, shared);
    await aTicket(typed, { type: "Bug", fields: { size: "Large", seats: round + 2 } });
    await shareWith(await aUser(), ticket);
    const tags = Array.from({ length: round }, (_, index) => `tag ${index + 1}`);
    params.entry = (await entryOf(() => updateTicket(system, shared.id, { tags }))).id;
  }

  async function addTrashRows(other) {
    await deleteTicket(manager, (await aTicket(project)).id);
    await deleteComment(other, (await aComment(ticket, other)).id);
    await removeFile(manager, await aFile(ticket));
    await deletePost(other, (await aPost(topic, other)).id);
    await deleteTopic(other, (await aTopic(project, other)).id);
    await deleteProject(system, (await aProject()).id);
  }

  async function addAccountRows(round: number, other) {
    const elsewhere = await aProject({ name: `Project ${round}` });
    await grant(member, elsewhere, "view", "create tickets");
    await grant(manager, elsewhere, "view", "create tickets");
    await watchProject(member, elsewhere.id, { watching: true });
    await saveSearch(member, {
      name: `Search ${round}`,
      search: "tag:ui",
      projectId: elsewhere.id,
    });
    await aToken(member);
    await cookieFor(member);
    await linkIdentity(member, aProfile({ issuer: `https://${round}.invalid` }));
    await addToGroup(system, group.id, { userId: other.id });
    await setAccess(
      system,
      onProject,
      { groupId: (await aGroup(manager)).id },
      { actions: ["view"] },
    );
    await sendInvitation(manager, onProject, { email: anAddress() });
    await sendInvitation(admin, null, { email: anAddress() });
  }

  async function addChannelRows(round: number, other) {
    await createWebhook(manager, hooked.id, { url, active: false });
    await aTicket(hooked);
    const rows = Array.from({ length: round }, (_, n) => `Row ${n},Status ${n},Person ${n}`);
    const file = textFile("old.csv", ["Title,Status,Assignee", ...rows].join("\n"));
    params.import = (await uploadImport(manager, project.id, file)).id;
    // One mail is accepted, and one is refused because it comes from someone else.
    for (const from of [other, guest]) {
      await receiveMail(
        await aMessage(from, await replyAddress(other, ticket), { text: "By mail." }),
        { way: "imap" },
      );
    }
    await db()
      .insert(mails)
      .values({ recipient: anAddress(), letter: "test", refusedAt: new Date() });
    await aFailedJob();
  }

  async function addDefinitionRows(round: number) {
    for (const { type, field } of [ownDefinitions, siteDefinitions]) {
      const scope = type.projectId ? hooked : null;
      const name = `${field.name} ${round}`;
      await defineIn(scope, name);
      await aField(scope, { name: `${name} more`, typeIds: [type.id] });
      await addOptions(system, field.id, { options: [name] });
    }
  }

  let round = 0;
  async function addRows() {
    // First, so that the audit's newest page never has a link, whose title takes one more query.
    await planning.addRows(++round);
    await queues.addRows();
    const other = await addConversation();
    await addTrackerRows(round, other);
    await addTrashRows(other);
    await addAccountRows(round, other);
    await addChannelRows(round, other);
    await addDefinitionRows(round);
    await createSavedReply(system, project.id, { name: `Reply ${round}`, text: "Hello" });
  }

  return {
    people: { agent: queues.agent, member, manager, admin, guest, visitor: null },
    params,
    addRows,
    addConversation,
  };
}
