"use client";

import { type ReactNode, useSyncExternalStore } from "react";
import { Button, ButtonLink, type ButtonStyle } from "@/components/ui/button";
import { useFormStatus } from "./context";

/** Disabled until the page's script runs: the browser's own submit would lose what was typed. */
export function Submit({ children, ...style }: ButtonStyle & { children: ReactNode }): ReactNode {
  const { pending } = useFormStatus();
  const ready = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  return (
    <Button type="submit" look="primary" disabled={!ready} pending={pending} {...style}>
      {children}
    </Button>
  );
}

/** The last row of a form that has a page to itself. */
export function SubmitRow({
  cancel,
  children,
}: {
  cancel?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="flex gap-2 pt-1">
      <Submit>{children}</Submit>
      {cancel && <Cancel to={cancel} />}
    </div>
  );
}

/** Leaves for another page, or calls back, and throws the draft away. */
export function Cancel({ to }: { to: string | (() => void) }): ReactNode {
  const { cancel } = useFormStatus();
  return typeof to === "string" ? (
    <ButtonLink href={to} look="quiet" onClick={cancel}>
      Cancel
    </ButtonLink>
  ) : (
    <Button look="quiet" onClick={() => [cancel(), to()]}>
      Cancel
    </Button>
  );
}

function never(): () => void {
  return () => {};
}
