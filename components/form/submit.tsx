"use client";

import { type ReactNode, useSyncExternalStore } from "react";
import { Button, ButtonLink, type ButtonStyle } from "@/components/ui/button";
import { useFormStatus } from "./context";

/** The submit button. It is disabled until hydration, because a native submit would lose what was typed. */
export function Submit({ children, ...style }: ButtonStyle & { children: ReactNode }): ReactNode {
  const { pending } = useFormStatus();
  const hydrated = useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  );
  return (
    <Button type="submit" look="primary" disabled={!hydrated} pending={pending} {...style}>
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

/** Discards the draft, then goes to the path `to` or calls the function `to`. */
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

function subscribeToNothing(): () => void {
  return () => {};
}
