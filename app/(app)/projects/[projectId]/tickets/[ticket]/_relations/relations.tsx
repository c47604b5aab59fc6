import type { ReactNode } from "react";
import type { Relation } from "@/lib/tracker/relations/queries";
import { LinkedRows } from "./linked-rows";
import type { LinkedRow } from "./row-list";

/** A duplicate's original is not among these: it has the banner. */
const HEADINGS = {
  blocked_by: "Blocked by",
  blocks: "Blocks",
  duplicated_by: "Duplicated by",
  relates: "Relates to",
};

interface RelationsProps {
  projectId: number;
  relations: Relation[];
}

export function Relations({ projectId, relations }: RelationsProps): ReactNode {
  return Object.entries(HEADINGS).map(([kind, heading]) => {
    const own = relations
      .filter((relation) => relation.kind === kind)
      .map(({ id, ticket, removable }): LinkedRow => ({ ...ticket, relationId: id, removable }));
    return (
      own.length > 0 && (
        <section key={kind} id={kind} aria-label={heading} className="scroll-mt-16 space-y-2">
          <h2 className="font-semibold">{heading}</h2>
          <LinkedRows json={JSON.stringify(own)} projectId={projectId} />
        </section>
      )
    );
  });
}
