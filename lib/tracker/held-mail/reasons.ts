import type { HeldReason } from "@/db/schema";

/** Why a mail is held, as a sentence for the team. */
export const HELD_BECAUSE: Record<HeldReason, string> = {
  sender_cap: "Its sender has opened too many tickets within an hour.",
  project_cap: "Too many tickets have come in within an hour.",
  answer_cap: "Its sender has answered very often, as a robot in a loop would.",
  spam: "The mail server has marked it as spam.",
  blocked: "Its sender is blocked.",
  no_sender: "It has no usable sender's address.",
  own_address: "It claims to come from one of this site's own addresses.",
  other_sender: "It answers a mail that was sent to another address.",
  removed_sender: "It answers a mail to someone who has been removed from the ticket since.",
  deleted_ticket: "It answers a ticket that was deleted.",
  robot: "A program seems to have sent it, and posting it could start a loop.",
  internal: "It may quote mail that was meant for a member.",
  empty: "It holds nothing but quoted text.",
  too_large: "It was too large, and only its start was kept.",
  invalid: "Its content could not be saved.",
};
