import { ChevronRight, CornerLeftUp, Pencil, X } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { StateBadge, StateIcon } from "@/components/tickets/state-badge";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { SpriteIcon } from "@/components/ui/sprite";
import { paths } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { removeRelationAction, setParentAction } from "./actions";
import { LinkButton } from "./link-buttons";
import type { Links } from "./load-links";

// What the top of a ticket's page says of its links.

export interface LinksProps {
  ticket: TicketDetails;
  links: Links;
}

export function BlockedMark({ ticket, links }: LinksProps): ReactNode {
  const blockers = links.relations.flatMap(({ kind, ticket: other }) =>
    kind === "blocked_by" && !other.state.closed ? `#${other.id}` : [],
  );
  if (ticket.state.closed || blockers.length === 0) return null;
  return (
    <a href="#blocked_by" className="flex min-h-6 items-center rounded hover:underline">
      <Badge tone="danger">
        <SpriteIcon name="blocked" /> Blocked by{" "}
        {blockers.length > 3 ? counted(blockers.length, "ticket") : blockers.join(", ")}
      </Badge>
    </a>
  );
}

export function Ancestors({ ticket, links: { ancestors } }: LinksProps): ReactNode {
  if (ancestors.length === 0) return null;
  return (
    <nav aria-label="Parent" className="mt-1.5 flex flex-wrap items-center gap-x-1.5">
      <span className="flex items-center gap-1">
        <CornerLeftUp className="size-3.5" /> Sub-ticket of
      </span>
      {ancestors.map((above, index) => (
        <span key={above.id} className="flex max-w-full items-center gap-1">
          {index > 0 && <ChevronRight className="size-3" />}
          <Link
            href={paths.ticket(above)}
            title={`${above.title} (${above.state.name})`}
            className="flex min-h-7 min-w-0 items-center gap-1 hover:underline"
          >
            <StateIcon state={above.state} />#{above.id}{" "}
            <bdi
              className={`truncate text-ink ${index < ancestors.length - 1 ? "max-w-40" : "max-w-96 font-medium"}`}
            >
              {above.title}
            </bdi>
          </Link>
          {index === ancestors.length - 1 && ticket.rights.has("edit tickets") && (
            <span className="flex">
              <LinkButton
                command="parent"
                size="icon"
                aria-label="Change the parent"
                title="Change the parent"
              >
                <Pencil className="size-3.5" />
              </LinkButton>
              <ActionButton
                look="quiet"
                size="icon"
                aria-label="Remove the parent"
                title="Remove the parent"
                action={setParentAction.bind(null, ticket.id, null)}
              >
                <X className="size-3.5" />
              </ActionButton>
            </span>
          )}
        </span>
      ))}
    </nav>
  );
}

export function DuplicateBanner({ links }: Pick<LinksProps, "links">): ReactNode {
  const relation = links.relations.find(({ kind }) => kind === "duplicates");
  if (!relation) return null;
  const original = relation.ticket;
  return (
    <Alert>
      <section aria-label="Duplicate" className="flex flex-wrap items-start gap-x-4 gap-y-2">
        <p className="min-w-0 flex-1 basis-56 wrap-anywhere">
          This is a duplicate of{" "}
          <Link href={paths.ticket(original)} className="text-link mr-1 font-medium">
            #{original.id} <bdi>{original.title}</bdi>
          </Link>{" "}
          <StateBadge state={original.state} />
        </p>
        {relation.removable && (
          <ActionButton
            size="small"
            className="sm:-my-1"
            action={removeRelationAction.bind(null, relation.id)}
          >
            Not a Duplicate
          </ActionButton>
        )}
      </section>
    </Alert>
  );
}
