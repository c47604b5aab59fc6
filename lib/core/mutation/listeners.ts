import type { Listener } from "@/lib/core/journal";

// The command line and each of Next.js's bundles load their own copy of this module. The list is
// kept on `globalThis`, so that registering once at start-up serves them all.
const shared = globalThis as { ticketeeJournalListeners?: Listener[] };

/** Sets the listeners that every verb in this process passes its journal entries to. */
export function setListeners(listeners: Listener[]): void {
  shared.ticketeeJournalListeners = listeners;
}

/** Throws if none are set: the change would be missing from search, notifications and webhooks. */
export function registeredListeners(): Listener[] {
  if (shared.ticketeeJournalListeners) return shared.ticketeeJournalListeners;
  throw new Error(
    "No journal listeners are registered. Call registerListeners() from lib/wiring/listeners.ts before the first verb.",
  );
}
