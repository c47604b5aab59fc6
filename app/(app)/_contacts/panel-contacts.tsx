import { MailX, Unlink } from "lucide-react";
import type { ReactNode } from "react";
import { InternalMark } from "@/components/fields/internal-mark";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { requireUser } from "@/lib/channels/web/current-user";
import { paths } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import { otherRequests } from "@/lib/tracker/contacts/others";
import { type ShownContact, contactsOf } from "@/lib/tracker/contacts/queries";
import { mayChangeContacts } from "@/lib/tracker/contacts/rights";
import { formerContacts } from "@/lib/tracker/erasure/queries";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { CcOffers } from "./cc-offers";
import { EraseLink, FormerContacts } from "./erase-link";
import { AddContact, ContactMenu } from "./lazy";

const BOX = "mb-3 space-y-3 border-b pb-3";

/** A ticket's requester and the people in copy. It reads nothing unless the team has some to see. */
export async function PanelContacts({ ticket }: { ticket: TicketDetails }): Promise<ReactNode> {
  const { id, projectId, rights, hasContacts } = ticket;
  const deskIsOn = Boolean(ticket.project?.publicAddress);
  const mayChange = mayChangeContacts(rights, ticket);
  const mayAdd = mayChange && deskIsOn;
  if (!hasContacts && !mayAdd) return null;
  if (!rights.has("view internal")) {
    return (
      <div className={BOX}>
        <Group label="Requester">
          <p className="font-medium wrap-anywhere">
            <bdi>{ticket.requester!.name}</bdi>
          </p>
        </Group>
      </div>
    );
  }

  const user = await requireUser();
  const mayErase = rights.has("manage");
  const [people, others, former] = await Promise.all([
    hasContacts ? contactsOf(user, id) : [],
    otherRequests(user, ticket),
    mayErase ? formerContacts(user, id) : [],
  ]);
  const requester = people.find(({ role }) => role === "requester");
  const copies = people.filter(({ role }) => role === "copy");
  const row = (contact: ShownContact): ReactNode => (
    <Person
      contact={contact}
      menu={
        mayChange && (
          <ContactMenu {...{ contact, deskIsOn, projectId }}>
            {mayErase && contact.email && <EraseLink projectId={projectId} id={contact.id} />}
          </ContactMenu>
        )
      }
    />
  );

  return (
    <div data-contacts tabIndex={-1} className={BOX}>
      {(requester || mayAdd) && (
        <Group label="Requester" action={!requester && <AddContact ticketId={id} as="requester" />}>
          {requester && row(requester)}
          {others && others.count > 0 && (
            <Link
              href={paths.search(undefined, others.search)}
              className="text-link inline-block py-0.5"
            >
              {others.more && "Over "}
              {counted(others.count, "other ticket")} from this requester
            </Link>
          )}
        </Group>
      )}
      {(copies.length > 0 || (mayAdd && hasContacts)) && (
        <Group
          label="In copy"
          mark={copies.length > 0 && <InternalMark />}
          action={mayAdd && <AddContact ticketId={id} as="copy" />}
        >
          {copies.length > 0 && (
            <ul className="space-y-1.5">
              {copies.map((contact) => (
                <li key={contact.id}>{row(contact)}</li>
              ))}
            </ul>
          )}
          {mayAdd && <CcOffers ticket={ticket} />}
        </Group>
      )}
      <FormerContacts projectId={projectId} people={former} />
      {!deskIsOn && (
        <p className="flex gap-1.5 text-xs text-warning">
          <MailX className="shrink-0" /> This project&apos;s help desk is off, so nothing is mailed
          to them.
        </p>
      )}
    </div>
  );
}

interface GroupProps {
  label: string;
  mark?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}

function Group({ label, mark, action, children }: GroupProps): ReactNode {
  return (
    <div role="group" aria-label={label} className="space-y-1">
      <div className="flex items-center gap-2">
        <p aria-hidden className="text-muted">
          {label}
        </p>
        {mark}
        <div className="ml-auto">{action}</div>
      </div>
      {children}
    </div>
  );
}

function Person({ contact, menu }: { contact: ShownContact; menu: ReactNode }): ReactNode {
  return (
    <div className="flex items-start gap-2">
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p className="font-medium">
          <bdi>{contact.name}</bdi>
        </p>
        <p className="text-xs text-muted">
          {contact.email ?? "The address is unknown, or has been erased."}
        </p>
        {contact.email && !contact.hasLink && (
          <Badge>
            <Unlink /> Link ended
          </Badge>
        )}
      </div>
      {menu}
    </div>
  );
}
