import { type ReactNode, useMemo } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { LinkMarks } from "@/components/tickets/link-marks";
import { StateIcon } from "@/components/tickets/state-badge";
import { Avatar } from "@/components/ui/avatar";
import { Link } from "@/components/ui/link";
import { Rows } from "@/components/ui/rows";
import { SpriteIcon } from "@/components/ui/sprite";
import { paths } from "@/lib/channels/web/paths";
import { estimateText } from "@/lib/tracker/fields/estimate";
import type { Child } from "@/lib/tracker/relations/children";
import type { LinkedTicket } from "@/lib/tracker/relations/linked";
import { removeRelationAction, setParentAction } from "./actions";

/** A sub-ticket or, with `relationId`, a related ticket. */
export type LinkedRow = LinkedTicket & Partial<Child> & { relationId?: number; removable: boolean };

export interface RowListProps {
  /** `LinkedRow`s as JSON, which the server sends several times faster than their elements. */
  json: string;
  /** The project of the open ticket. Another one is named. */
  projectId: number;
}

export function RowList({ json, projectId }: RowListProps): ReactNode {
  const rows = useMemo(() => JSON.parse(json) as LinkedRow[], [json]);
  return (
    <Rows>
      {rows.map((row) => (
        <Row key={row.id} row={row} foreign={row.projectId !== projectId} />
      ))}
    </Rows>
  );
}

function Row({ row, foreign }: { row: LinkedRow; foreign: boolean }): ReactNode {
  const { id, state, relationId, assignee, children, estimate, estimateUnit = null } = row;
  const removal = relationId
    ? `Remove the relation to #${id}`
    : `Remove #${id} from the sub-tickets`;
  return (
    <li className="linked-row" data-ticket={relationId ? undefined : id}>
      <span role="img" aria-label={state.name} title={state.name} className="relative z-1">
        <StateIcon state={state} />
      </span>
      <Link href={paths.ticket(row)} className={state.closed ? "row-link" : "row-link text-ink"}>
        <span className="font-normal text-muted">#{id}</span> <bdi>{row.title}</bdi>
      </Link>
      {foreign && row.projectName && (
        <span className="max-w-1/5 shrink-0 truncate">{row.projectName}</span>
      )}
      <LinkMarks
        ticket={{
          blocked: (row.blocked && !state.closed) || undefined,
          children: children && children.open + children.closed > 0 ? children : undefined,
        }}
      />
      {typeof estimate === "number" && (
        <span className="shrink-0 max-sm:hidden">{estimateText(estimate, estimateUnit)}</span>
      )}
      {assignee && (
        <span
          role="img"
          aria-label={`Assigned to ${assignee.name}`}
          title={assignee.name}
          className="relative flex"
        >
          <Avatar person={assignee} />
        </span>
      )}
      {row.removable && (
        <ActionButton
          look="quiet"
          size="icon"
          aria-label={removal}
          title={removal}
          action={() => (relationId ? removeRelationAction(relationId) : setParentAction(id, null))}
        >
          <SpriteIcon name="remove" />
        </ActionButton>
      )}
    </li>
  );
}
