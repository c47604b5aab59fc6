import { dropOriginals } from "@/lib/inbound/listener";
import type { Listener } from "@/lib/journal";
import { announceChanges } from "@/lib/live/listener";
import { keepIndexCurrent } from "@/lib/search/listener";
import { involveWatchers } from "@/lib/watchers/listener";
import { triggerWebhooks } from "@/lib/webhooks/listener";

/**
 * What follows from a change. The journal entry is the one event, so no verb has to remember any of
 * these. A listener must not import a verb, which would import this file in turn.
 */
export const LISTENERS: Listener[] = [
  keepIndexCurrent,
  involveWatchers,
  dropOriginals,
  announceChanges,
  triggerWebhooks,
];
