"use client";

import * as Dialog from "@radix-ui/react-alert-dialog";
import type { ReactNode } from "react";
import { Button } from "./button";

interface ConfirmDialogProps {
  /** Set this only if the caller has to close the dialog. */
  open?: boolean;
  onOpenChange?(open: boolean): void;
  trigger: ReactNode;
  question: string;
  consequence: ReactNode;
  children: ReactNode;
}

export function ConfirmDialog({
  trigger,
  question,
  consequence,
  children,
  ...state
}: ConfirmDialogProps): ReactNode {
  return (
    <Dialog.Root {...state}>
      <Dialog.Trigger asChild>{trigger}</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 bg-scrim" />
        <Dialog.Content className="fixed inset-x-4 top-[15vh] z-40 mx-auto max-h-[80vh] max-w-md overflow-y-auto rounded-xl border bg-raised p-5 shadow-overlay">
          <Dialog.Title className="text-base font-semibold">{question}</Dialog.Title>
          <Dialog.Description className="mt-1.5 mb-5 text-muted">{consequence}</Dialog.Description>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

/** The dialog's last row: Cancel, which has the focus at first, and the button that confirms. */
export function ConfirmButtons({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="flex justify-end gap-2">
      <Dialog.Cancel asChild>
        <Button>Cancel</Button>
      </Dialog.Cancel>
      {children}
    </div>
  );
}
