import { dropOriginals } from "@/lib/channels/inbound/listener";
import type { Listener } from "@/lib/core/journal";
import { announceChanges } from "@/lib/channels/live/listener";
import { keepIndexCurrent } from "@/lib/tracker/search/listener";
import { involveWatchers } from "@/lib/tracker/watchers/listener";
import { triggerWebhooks } from "@/lib/channels/webhooks/listener";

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
