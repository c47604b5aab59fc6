import { type ReactNode, useState, useTransition } from "react";
import { createPortal } from "react-dom";
import { attempt } from "@/components/actions/attempt";
import { StateBadge } from "@/components/tickets/state-badge";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useDialogClose } from "@/components/ui/use-dialog-close";
import type { ActionResult } from "@/lib/channels/web/results";
import type { TicketToPick } from "@/lib/tracker/search/pick";

interface DuplicateDialogProps {
  ticket: { id: number; closed: boolean; cancellable: boolean };
  original: TicketToPick;
  mark(): ActionResult;
  onClose(): void;
}

/** Says what marking a duplicate will do, before it is done. */
export function DuplicateDialog({
  ticket: { id, closed, cancellable },
  original,
  mark,
  onClose,
}: DuplicateDialogProps): ReactNode {
  const [frame, close] = useDialogClose();
  const [problem, setProblem] = useState<string>();
  const [pending, startTransition] = useTransition();
  const confirm = (): void =>
    startTransition(async () => setProblem((await attempt(mark, close))?.message));

  const title = `Mark #${id} as a duplicate of #${original.id}?`;
  return createPortal(
    <Dialog label={title} onClose={onClose}>
      <div ref={frame} className="space-y-4 p-5">
        <h2 className="text-base font-semibold">{title}</h2>
        <p className="rounded-md bg-sunken px-3 py-2 wrap-anywhere">
          <span className="text-muted">#{original.id}</span>{" "}
          <bdi className="mr-1 font-medium">{original.title}</bdi>{" "}
          <StateBadge state={original.state} />
        </p>
        <ul className="list-disc space-y-1 pl-5 text-muted">
          <li>
            #{id} {closed ? "stays closed" : `will be closed${cancellable ? " as cancelled" : ""}`},
            and will point to #{original.id}.
          </li>
          <li>Its watchers who can see #{original.id} will watch that.</li>
          <li>Its comments and files stay where they are, and you can undo this.</li>
        </ul>
        {original.state.closed && (
          <Alert tone="warning">#{original.id} is closed, and this does not reopen it.</Alert>
        )}
        {problem && <Alert tone="danger">{problem}</Alert>}
        <div className="flex flex-wrap gap-2">
          <Button look="primary" pending={pending} onClick={() => pending || confirm()}>
            Mark as Duplicate
          </Button>
          <Button look="quiet" onClick={close}>
            Cancel
          </Button>
        </div>
      </div>
    </Dialog>,
    document.body,
  );
}
