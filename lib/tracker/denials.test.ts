import { it } from "vitest";
import { db } from "@/db/client";
import { signerFor } from "@/lib/accounts/mail-keys/tokens";
import { system, visitor } from "@/lib/core/permissions";
import { PASSWORD, anAddress } from "@/test/accounts";
import { ADMINS_ONLY, entryOf, expectDenial, missing } from "@/test/expectations";
import { DEVICE, aMember, aProject, aTicketAndMember, grant, revokeAll } from "@/test/factories";
import { aDiscussion } from "@/test/topics";
import { bulkEdit } from "./bulk/edit";
import { undoBatch } from "./bulk/undo";
import { revertAndFindEntry } from "./history/revert-and-find";
import { copyInvitationLink } from "./invitations/copy-link";
import { joinByInvitation } from "./invitations/join";
import { INVALID_INVITATION } from "./invitations/redeem";
import { sendInvitation } from "./invitations/send";
import { deleteTicket } from "./tickets/delete";
import { updateTicket } from "./tickets/update";
import { deleteTopic } from "./topics/delete";
import { restoreTopic } from "./topics/restore";
import { purgeTicket } from "./trash/purge";
import { DEAD_UNSUBSCRIBE_LINK, unsubscribeFromAll } from "./watchers/unsubscribe";

it("lets only its author undo a bulk edit", async () => {
  const { project, ticket, user: author } = await aTicketAndMember("edit tickets");
  const { firstEntryId } = await bulkEdit(author, {
    tickets: [ticket.id],
    change: { priority: "high" },
  });
  let actor = await aMember(project, "manage");
  await expectDenial(
    () => undoBatch(actor, firstEntryId),
    missing("entry"),
    () => (actor = author),
  );
});

it("needs the right to make a change in order to revert it", async () => {
  const { project, ticket, user } = await aTicketAndMember();
  const entry = await entryOf(() => updateTicket(system, ticket.id, { title: "Make it dull" }));
  await expectDenial(
    () => revertAndFindEntry(user, entry.id),
    "You cannot edit tickets on this project.",
    () => grant(user, project, "edit tickets"),
  );
});

it("lets nobody join by an invitation whose sender no longer manages the project", async () => {
  const project = await aProject();
  const sender = await aMember(project, "manage");
  const target = { thingType: "project", thingId: project.id } as const;
  const { id } = await sendInvitation(sender, target, { email: anAddress() });
  const link = new URL(await copyInvitationLink(sender, id), "http://localhost");
  const input = { name: "Grace", password: PASSWORD };
  await revokeAll(sender);
  await expectDenial(
    () => joinByInvitation(visitor, link.searchParams.get("token"), input, DEVICE),
    INVALID_INVITATION,
    () => grant(sender, project, "manage"),
  );
});

it("lets only a project admin restore someone else's topic", async () => {
  const { project, topic, author, other } = await aDiscussion();
  await deleteTopic(author, topic.id);
  await expectDenial(
    () => restoreTopic(other, topic.id),
    missing("topic"),
    () => grant(other, project, "manage"),
  );
});

it("lets only an admin purge a ticket", async () => {
  const { ticket, user } = await aTicketAndMember("manage");
  await deleteTicket(user, ticket.id);
  await expectDenial(
    () => purgeTicket(user, ticket.id),
    ADMINS_ONLY,
    () => (user.admin = true),
  );
});

it("stops all mail for an unsubscribe token, but not for a reply token", async () => {
  const { ticket, user } = await aTicketAndMember();
  const sign = await signerFor(db(), user);
  let token = sign("reply", ticket.id);
  await expectDenial(
    () => unsubscribeFromAll(visitor, token),
    DEAD_UNSUBSCRIBE_LINK,
    () => (token = sign("leave ticket", ticket.id)),
  );
});
