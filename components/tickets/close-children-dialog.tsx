import { type ReactNode, useState, useTransition } from "react";
import { createPortal } from "react-dom";
import { attempt } from "@/components/actions/attempt";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useDialogClose } from "@/components/ui/use-dialog-close";
import type { ActionResult } from "@/lib/channels/web/results";

interface CloseChildrenDialogProps {
  /** From the refusal: "#12 has 3 open sub-tickets." */
  message: string;
  /** Sends the change again, with the answer. */
  send(closeChildren: boolean): ActionResult;
  onClose(): void;
}

const TITLE = "Close the sub-tickets too?";

/** Closing it without an answer leaves all tickets as they are. */
export function CloseChildrenDialog({
  message,
  send,
  onClose,
}: CloseChildrenDialogProps): ReactNode {
  const [frame, close] = useDialogClose();
  const [answer, setAnswer] = useState<boolean>();
  const [problem, setProblem] = useState<string>();
  const [pending, startTransition] = useTransition();
  const choose = (closeChildren: boolean): void => {
    if (pending) return;
    setAnswer(closeChildren);
    startTransition(async () =>
      setProblem((await attempt(() => send(closeChildren), close))?.message),
    );
  };

  return createPortal(
    <Dialog label={TITLE} onClose={onClose}>
      <div ref={frame} className="space-y-4 p-5">
        <div className="space-y-1.5">
          <h2 className="text-base font-semibold">{TITLE}</h2>
          <p className="text-muted">{message} Any that you may not close will stay open.</p>
        </div>
        {problem && <Alert tone="danger">{problem}</Alert>}
        <div className="flex flex-wrap gap-2">
          <Button look="primary" pending={pending && answer} onClick={() => choose(true)}>
            Close Them Too
          </Button>
          <Button pending={pending && !answer} onClick={() => choose(false)}>
            Leave Them Open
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
