import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { Link } from "@/components/ui/link";
import { Name } from "@/components/ui/name";
import { paths } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import type { Closing } from "@/lib/tracker/milestones/closing";
import { revertAction } from "../../../../journal/actions";

/** Says where a closed milestone's open tickets went, and offers to bring them back. */
export function ClosingNote({
  closing,
  mayUndo,
}: {
  closing: Closing;
  mayUndo: boolean;
}): ReactNode {
  const { entry, carried, to } = closing;
  const tickets = counted(carried, "open ticket");
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 rounded-lg border bg-sunken px-3 py-2">
      <p className="min-w-0">
        <Name>{entry.actor?.name ?? "Ticketee"}</Name> closed this milestone and{" "}
        {to ? (
          <>
            carried {tickets} over to{" "}
            <Link href={paths.milestone(to)} className="text-link">
              <bdi>{to.name}</bdi>
            </Link>
          </>
        ) : (
          `took ${tickets} out of it`
        )}
        .
      </p>
      {mayUndo && (
        <ConfirmButton
          look="plain"
          size="small"
          action={revertAction.bind(null, entry.id)}
          question="Undo the closing?"
          consequence="The milestone opens again, and the tickets come back, apart from those that have since been given another milestone."
          confirm="Undo"
        >
          <Undo2 /> Undo Closing
        </ConfirmButton>
      )}
    </div>
  );
}
