import { useSyncExternalStore } from "react";

// What the person has asked to link on the open ticket. Its buttons, its menu, the shortcuts and the
// palette all set this, and the ticket's page shows the form or the dialog.

/** The ways to link a ticket, as the menu names them. */
export const LINK_COMMANDS = {
  new_child: "New sub-ticket",
  child: "Existing sub-ticket",
  parent: "Parent",
  blocked_by: "Blocked by",
  blocks: "Blocks",
  relates: "Relates to",
  duplicates: "Mark as duplicate",
};

export type LinkCommand = keyof typeof LINK_COMMANDS;

/** `menu` opens the list of the commands. Asking again makes a new object. */
export interface LinkRequest {
  command: LinkCommand | "menu";
}

let current: LinkRequest | undefined;
const listeners = new Set<() => void>();

export function requestLink(command: LinkRequest["command"] | undefined): void {
  current = command && { command };
  for (const listener of listeners) listener();
}

export function useLinkRequest(): LinkRequest | undefined {
  return useSyncExternalStore(
    subscribe,
    () => current,
    () => undefined,
  );
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
