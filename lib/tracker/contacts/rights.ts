import type { Action, Rights } from "@/lib/core/permissions";

/** A requester's account sees the ticket, so a confidential one needs what assigning it needs. */
export function rightsForContacts({ confidential }: { confidential?: boolean }): Action[] {
  return [
    "edit tickets",
    "view internal",
    ...(confidential ? (["view confidential"] as const) : []),
  ];
}

/** Whether a page should offer to change a ticket's requester and copies. The verbs check again. */
export function mayChangeContacts(rights: Rights, ticket: { confidential?: boolean }): boolean {
  return rightsForContacts(ticket).every((action) => rights.has(action));
}
