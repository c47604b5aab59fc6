import type { ReactNode } from "react";
import { addsDuplicateState } from "@/lib/tracker/states/for-duplicates";
import type { KnownState } from "@/lib/tracker/states/queries";
import type { LinkCommand } from "../../../../../_keyboard/link-request";
import type { LinksProps } from "./heading-marks";
import { LinkMenu } from "./link-buttons";
import { Linking } from "./linking";
import { Relations } from "./relations";
import { SubTickets } from "./sub-tickets";

/** The sub-tickets and the relations. Without any, it takes no room until a form is opened. */
export function LinkSections({
  ticket,
  links,
  states,
}: LinksProps & { states: KnownState[] }): ReactNode {
  const { id, projectId, state, rights, project } = ticket;
  const { ancestors, children, relations } = links;
  const related = (kind: string): number[] =>
    relations.flatMap((relation) => (relation.kind === kind ? relation.ticket.id : []));
  const cancellable =
    addsDuplicateState(states, ticket) ||
    states.some(({ used, category }) => used && category === "cancelled");
  // For the shortcuts.
  const may = rights.has("edit tickets") && (rights.has("create tickets") ? "creates" : "edits");
  return (
    <>
      <div data-linking={may || undefined} className="space-y-2 empty:hidden">
        {children && <SubTickets ticket={ticket} below={children} />}
        {may && (
          <Linking
            key={id}
            ticket={{ id, projectId, closed: state.closed, cancellable }}
            minDescription={may === "creates" ? project?.minDescription : undefined}
            linked={{
              parent: ancestors.slice(-1).map((parent) => parent.id),
              child: children?.children.map((child) => child.id),
              blocked_by: related("blocked_by"),
              blocks: related("blocks"),
              relates: related("relates"),
            }}
          />
        )}
      </div>
      <Relations projectId={projectId} relations={relations} />
    </>
  );
}

export function AddLink({ ticket: { rights }, links }: LinksProps): ReactNode {
  if (!rights.has("edit tickets")) return null;
  const except: LinkCommand[] = [];
  if (!rights.has("create tickets")) except.push("new_child");
  if (links.relations.some(({ kind }) => kind === "duplicates")) except.push("duplicates");
  return <LinkMenu except={except} />;
}
