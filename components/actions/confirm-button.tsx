"use client";

import { type ComponentProps, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { ConfirmButtons, ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { ActionResult } from "@/lib/channels/web/results";
import { useAction } from "./use-action";

interface ConfirmButtonProps extends ComponentProps<typeof Button> {
  action: () => ActionResult;
  question: string;
  consequence: string;
  /** The label of the button that confirms. */
  confirm?: string;
}

/** A button that asks for confirmation before it runs its action. */
export function ConfirmButton({
  action,
  question,
  consequence,
  confirm = "Delete",
  ...button
}: ConfirmButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  const [pending, run] = useAction();
  const runAndClose = (): void => run(() => action().finally(() => setOpen(false)));

  return (
    <ConfirmDialog
      open={open}
      onOpenChange={setOpen}
      trigger={<Button look="danger" {...button} />}
      question={question}
      consequence={consequence}
    >
      <ConfirmButtons>
        <Button look="destructive" pending={pending} onClick={() => pending || runAndClose()}>
          {confirm}
        </Button>
      </ConfirmButtons>
    </ConfirmDialog>
  );
}
