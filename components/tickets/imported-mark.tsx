import { Import } from "lucide-react";
import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import type { Imported, Named } from "@/lib/tracker/tickets/imported";

/**
 * Shown beside the author, where the text of a ticket or a comment can neither fake nor hide it.
 */
export function ImportedMark({ by, at }: Imported): ReactNode {
  return (
    <span className="inline-flex min-w-0 items-center gap-1 rounded border border-dashed border-control px-1.5 text-xs leading-[18px] text-muted">
      <Import className="size-3" />
      <span className="min-w-0">
        Imported {by ? `by ${by.name}` : "from the command line"} <Time at={at} />
      </span>
    </span>
  );
}

/**
 * A record without an author was either imported from a file that named none, or made by Ticketee.
 */
export function authorOf(record: { author: Named | null; imported: Imported | null }): string {
  return record.author?.name ?? (record.imported ? "Someone" : "Ticketee");
}
