import { mailContacts } from "@/lib/channels/desk-mail/listener";
import { dropOriginals } from "@/lib/channels/inbound/listener";
import { announceChanges } from "@/lib/channels/live/listener";
import { forgetBounces } from "@/lib/channels/mail/bounces/listener";
import { triggerWebhooks } from "@/lib/channels/webhooks/listener";
import { setListeners } from "@/lib/core/mutation/listeners";
import { keepMentionsCurrent } from "@/lib/tracker/backlinks/listener";
import { shareWithRequesters } from "@/lib/tracker/contacts/accounts";
import { keepHeldWithTickets } from "@/lib/tracker/held-mail/listener";
import { keepStepsCurrent } from "@/lib/tracker/milestones/history/steps";
import { keepIndexCurrent } from "@/lib/tracker/search/listener";
import { keepRequestsCurrent } from "@/lib/tracker/targets/listener";
import { addAndNotifyWatchers } from "@/lib/tracker/watchers/listener";
import { watchAsNewAdmin } from "@/lib/tracker/watchers/new-admins";

/**
 * Lists what follows from a change, so that no verb has to remember any of it. The listeners run
 * in the change's own transaction. Every process that runs verbs calls this at start-up.
 */
export function registerListeners(): void {
  setListeners([
    keepIndexCurrent,
    keepMentionsCurrent,
    keepStepsCurrent,
    keepRequestsCurrent,
    addAndNotifyWatchers,
    watchAsNewAdmin,
    shareWithRequesters,
    mailContacts,
    dropOriginals,
    keepHeldWithTickets,
    forgetBounces,
    announceChanges,
    triggerWebhooks,
  ]);
}
