import { type ReactNode, useEffect, useRef } from "react";

interface DialogProps {
  label: string;
  onClose(): void;
  children: ReactNode;
}

/** A native modal dialog, which traps the focus and restores it. Escape or a click outside closes it. */
export function Dialog({ label, onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-label={label}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && dialog.current.close()}
      className="mx-auto mt-[12vh] w-xl max-w-[calc(100vw-2rem)] rounded-xl border bg-raised text-ink shadow-overlay backdrop:bg-scrim"
    >
      {children}
    </dialog>
  );
}
