import { apiTokenJournal } from "@/lib/accounts/api-tokens/journal";
import { groupJournal } from "@/lib/accounts/groups/journal";
import { identityJournal } from "@/lib/accounts/identities/journal";
import { invitationJournal } from "@/lib/accounts/invitations/journal";
import { mailKeyJournal } from "@/lib/accounts/mail-keys/journal";
import { signInJournal } from "@/lib/accounts/sign-ins/journal";
import { userJournal } from "@/lib/accounts/users/journal";
import { webhookJournal } from "@/lib/accounts/webhooks/journal";
import type { Model } from "@/lib/core/journal";
import { blockJournal } from "@/lib/tracker/blocked-senders/journal";
import { commentJournal } from "@/lib/tracker/comments/journal";
import { contactJournal } from "@/lib/tracker/contacts/journal";
import { fieldJournal, optionJournal } from "@/lib/tracker/custom-fields/journal";
import { deskJournal } from "@/lib/tracker/desks/journal";
import { fileJournal } from "@/lib/tracker/files/journal";
import { grantJournal } from "@/lib/tracker/grants/journal";
import { heldMailJournal } from "@/lib/tracker/held-mail/journal";
import { milestoneJournal } from "@/lib/tracker/milestones/journal";
import { placementJournal } from "@/lib/tracker/placement/journal";
import { postJournal } from "@/lib/tracker/posts/journal";
import { projectJournal } from "@/lib/tracker/projects/journal";
import { reactionJournal } from "@/lib/tracker/reactions/journal";
import { savedReplyJournal } from "@/lib/tracker/saved-replies/journal";
import { savedSearchJournal } from "@/lib/tracker/saved-searches/journal";
import { sharedSearchJournal } from "@/lib/tracker/shared-searches/journal";
import { stateJournal } from "@/lib/tracker/states/journal";
import { tagJournal } from "@/lib/tracker/tags/journal";
import { targetsJournal, warningJournal } from "@/lib/tracker/targets/journal";
import { departureJournal } from "@/lib/tracker/tickets/departure";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { timeJournal } from "@/lib/tracker/time/journal";
import { topicJournal, topicLinkJournal } from "@/lib/tracker/topics/journal";
import { typeJournal } from "@/lib/tracker/types/journal";
import {
  projectWatchJournal,
  ticketWatchJournal,
  topicWatchJournal,
} from "@/lib/tracker/watchers/journal";
import { workflowJournal } from "@/lib/tracker/workflows/journal";

/** Every journalized model: for the words of its entries, and for the audit page's filter. */
export const MODELS: Model[] = [
  blockJournal,
  commentJournal,
  contactJournal,
  departureJournal,
  deskJournal,
  fieldJournal,
  fileJournal,
  grantJournal,
  groupJournal,
  heldMailJournal,
  identityJournal,
  invitationJournal,
  mailKeyJournal,
  milestoneJournal,
  optionJournal,
  placementJournal,
  postJournal,
  projectJournal,
  projectWatchJournal,
  reactionJournal,
  savedReplyJournal,
  savedSearchJournal,
  sharedSearchJournal,
  signInJournal,
  stateJournal,
  tagJournal,
  targetsJournal,
  warningJournal,
  ticketJournal,
  ticketWatchJournal,
  timeJournal,
  topicJournal,
  topicLinkJournal,
  topicWatchJournal,
  typeJournal,
  apiTokenJournal,
  userJournal,
  webhookJournal,
  workflowJournal,
];

export function modelOf(type: string): Pick<Model, "labels" | "sentences"> {
  return MODELS.find((model) => model.type === type) ?? {};
}
