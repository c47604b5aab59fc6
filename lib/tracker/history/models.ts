import { apiTokenJournal } from "@/lib/api-tokens/journal";
import { commentJournal } from "@/lib/comments/journal";
import { fileJournal } from "@/lib/files/journal";
import { grantJournal } from "@/lib/grants/journal";
import { groupJournal } from "@/lib/groups/journal";
import { identityJournal } from "@/lib/identities/journal";
import { invitationJournal } from "@/lib/invitations/journal";
import type { Model } from "@/lib/journal";
import { mailKeyJournal } from "@/lib/mail/journal";
import { postJournal } from "@/lib/posts/journal";
import { projectJournal } from "@/lib/projects/journal";
import { savedSearchJournal } from "@/lib/saved-searches/journal";
import { signInJournal } from "@/lib/sign-ins/journal";
import { stateJournal } from "@/lib/states/journal";
import { tagJournal } from "@/lib/tags/journal";
import { departureJournal } from "@/lib/tickets/departure";
import { ticketJournal } from "@/lib/tickets/journal";
import { topicJournal, topicLinkJournal } from "@/lib/topics/journal";
import { userJournal } from "@/lib/users/journal";
import { projectWatchJournal, ticketWatchJournal } from "@/lib/watchers/journal";
import { webhookJournal } from "@/lib/webhooks/journal";

/** Every journalized model: for the words of its entries, and for the audit page's filter. */
export const MODELS: Model[] = [
  commentJournal,
  departureJournal,
  fileJournal,
  grantJournal,
  groupJournal,
  identityJournal,
  invitationJournal,
  mailKeyJournal,
  postJournal,
  projectJournal,
  projectWatchJournal,
  savedSearchJournal,
  signInJournal,
  stateJournal,
  tagJournal,
  ticketJournal,
  ticketWatchJournal,
  topicJournal,
  topicLinkJournal,
  apiTokenJournal,
  userJournal,
  webhookJournal,
];

export function modelOf(type: string): Pick<Model, "labels"> {
  return MODELS.find((model) => model.type === type) ?? {};
}
