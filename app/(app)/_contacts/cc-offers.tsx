import { randomUUID } from "node:crypto";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { ccOffers } from "@/lib/channels/inbound/desk/cc";
import { requireUser } from "@/lib/channels/web/current-user";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { addCopyAction } from "./actions";

/** Nobody is put in copy by a mail's Cc. The team gets a button for each such person. */
export async function CcOffers({ ticket }: { ticket: TicketDetails }): Promise<ReactNode> {
  const offers = await ccOffers(await requireUser(), ticket);
  if (offers.length === 0) return null;
  return (
    <div className="text-xs text-muted">
      <p>Named in a mail&apos;s Cc, but not in copy:</p>
      <ul>
        {offers.map((person) => (
          <li key={person.email} className="mt-1 flex items-center gap-2">
            <span className="min-w-0 flex-1 wrap-anywhere">{person.email}</span>
            <ActionButton
              size="small"
              aria-label={`Add ${person.email} to the copy`}
              action={addCopyAction.bind(null, ticket.id, person, randomUUID())}
            >
              Add
            </ActionButton>
          </li>
        ))}
      </ul>
    </div>
  );
}
