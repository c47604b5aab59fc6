"use client";

import { clsx } from "clsx";
import { type ComponentProps, type ReactNode, useEffect, useState } from "react";
import { Button } from "./button";

interface PopoverProps {
  label: string;
  button: ComponentProps<typeof Button>;
  /** Where the panel lies, and how wide. On a narrow screen it spans the nearest positioned ancestor. */
  className: string;
  children(close: () => void): ReactNode;
}

/** A panel under a button. Not Radix's, to keep the ticket list's script small. */
export function Popover({ label, button, className, children }: PopoverProps): ReactNode {
  const [open, setOpen] = useState(false);
  const [frame, setFrame] = useState<HTMLDivElement | null>(null);
  const close = (): void => {
    setOpen(false);
    frame?.querySelector("button")?.focus();
  };

  useEffect(() => {
    if (!open) return;
    const leave = ({ target }: Event): void => {
      if (!frame?.contains(target as Node)) setOpen(false);
    };
    const listening = new AbortController();
    for (const type of ["pointerdown", "focusin"]) {
      document.addEventListener(type, leave, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [open, frame]);

  return (
    <div
      ref={setFrame}
      className="lg:relative"
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <Button
        {...button}
        aria-haspopup="dialog"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      />
      {open && (
        <div
          role="dialog"
          aria-label={label}
          className={clsx("floating absolute top-full z-30 mt-1 max-lg:inset-x-0", className)}
        >
          {children(close)}
        </div>
      )}
    </div>
  );
}
