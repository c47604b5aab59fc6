"use client";

import { type ComponentProps, type ReactNode, useCallback, useState } from "react";
import { Button } from "./button";
import { toast } from "./toast";
import { usePreloaded } from "./use-preloaded";

interface PopoverProps<Content> {
  label: string;
  button: ComponentProps<typeof Button>;
  /** The panel's padding and width. On a phone it is as wide as the screen. */
  className: string;
  /** The edge of the button that the panel lines up with. */
  align?: "start" | "end";
  /** Loads the code of the content, together with the panel's. It must not change. */
  load?: () => Promise<Content>;
  children(close: () => void, content: Content): ReactNode;
}

/** A panel under a button. The panel is Radix's, whose 25 KiB gzipped are no part of a page's first load. */
export function Popover<Content = undefined>({
  label,
  button,
  className,
  align = "end",
  load,
  children,
}: PopoverProps<Content>): ReactNode {
  const [open, setOpen] = useState(false);
  const [trigger, setTrigger] = useState<HTMLButtonElement | null>(null);
  const loadAll = useCallback(() => Promise.all([import("./popover-panel"), load?.()]), [load]);
  const [panel, content] = usePreloaded(loadAll, open) ?? [];

  const toggle = (): void => {
    setOpen(!open);
    if (panel) return;
    loadAll().catch(() => {
      setOpen(false);
      toast({ notice: "The server could not be reached.", failed: true });
    });
  };
  const close = (): void => {
    setOpen(false);
    trigger?.focus();
  };

  return (
    <>
      <Button
        {...button}
        ref={setTrigger}
        aria-haspopup="dialog"
        aria-expanded={open}
        onClick={toggle}
      />
      {open && panel && trigger && (
        <panel.PopoverPanel
          {...{ label, className, align, trigger }}
          onEscape={close}
          onLeave={() => setOpen(false)}
        >
          {children(close, content as Content)}
        </panel.PopoverPanel>
      )}
    </>
  );
}
