import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Row } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { WriterName } from "@/components/ui/writer-name";
import { paths } from "@/lib/channels/web/paths";
import { estimateText } from "@/lib/tracker/fields/estimate";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import type { Change, ChangeKind } from "@/lib/tracker/milestones/history/changes";
import { TicketLink } from "./parts";

const DEEDS: Record<ChangeKind | NonNullable<Change["cause"]>, string> = {
  added: "added it",
  dropped: "took it out",
  finished: "finished it",
  reopened: "reopened it",
  cancelled: "cancelled it",
  reestimated: "changed its estimate",
  created: "created it",
  imported: "imported it",
  moved: "moved it between projects",
  trashed: "deleted it",
  restored: "restored it",
  returned: "brought it back like this",
  recategorized: "changed what its state counts as",
};

export function ChangeRow({ change, unit }: { change: Change; unit?: EstimateUnit }): ReactNode {
  const { kind, ticket, by, at, cause, otherMilestone: other } = change;
  return (
    <Row>
      <div className="min-w-0 flex-1 basis-56">
        <p>
          <TicketLink ticket={ticket} />
        </p>
        <p className="text-xs text-muted">
          <WriterName name={cause === "recategorized" ? "An admin" : "Ticketee"} {...by} />{" "}
          {other && !cause ? (
            <>
              {kind === "added" ? "moved it from" : "moved it to"}{" "}
              <Link href={paths.milestone(other)} className="text-link">
                <bdi>{other.name}</bdi>
              </Link>
            </>
          ) : (
            DEEDS[cause ?? kind]
          )}{" "}
          · <Time at={at} />
        </p>
      </div>
      <span className="text-xs text-muted">{estimateOf(change, unit ?? null)}</span>
    </Row>
  );
}

/** The estimate with which the change counts in its total. */
function estimateOf({ kind, oldEstimate, newEstimate }: Change, unit: EstimateUnit | null): string {
  const text = (estimate: number | null): string | null =>
    estimate === null ? null : estimateText(estimate, unit);
  if (kind === "reestimated")
    return `From ${oldEstimate ?? "none"} to ${text(newEstimate) ?? "none"}`;
  return text(kind === "added" ? oldEstimate : newEstimate) ?? "";
}
