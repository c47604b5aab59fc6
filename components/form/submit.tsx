"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button, ButtonLink, type ButtonStyle } from "@/components/ui/button";
import { useHydrated } from "@/components/ui/use-hydrated";
import { useFormStatus } from "./context";

interface SubmitProps extends ButtonStyle {
  /** The form is loading something that should be read before it is sent. */
  waiting?: boolean;
  children: ReactNode;
}

/** The submit button. It is disabled until hydration, because a native submit would lose what was typed. */
export function Submit({ waiting, children, ...style }: SubmitProps): ReactNode {
  const { pending } = useFormStatus();
  const hydrated = useHydrated();
  return (
    <Button
      type="submit"
      look="primary"
      disabled={!hydrated || waiting}
      pending={pending}
      {...style}
    >
      {children}
    </Button>
  );
}

/** The last row of a form that has a page to itself. */
export function SubmitRow({
  cancel,
  option,
  children,
}: {
  cancel?: string;
  /** A checkbox that changes what submitting does. */
  option?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-2 pt-1">
      <Submit>{children}</Submit>
      {cancel && <Cancel to={cancel} />}
      {option && <div className="ml-auto">{option}</div>}
    </div>
  );
}

interface CancelProps {
  /** The path to go to, or the function that closes the form. */
  to: string | (() => void);
  /** For a form that `to` closes: opens it again. */
  reopen?(): void;
}

/** Discards the draft and leaves the form. A toast offers to undo that. */
export function Cancel({ to, reopen }: CancelProps): ReactNode {
  const cancel = useCancel(reopen);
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

/** Returns the function that discards the form's draft. Its Undo comes back to this page and calls `reopen`. */
function useCancel(reopen?: () => void): () => void {
  const { cancel } = useFormStatus();
  const router = useRouter();
  return () => {
    const page = location.pathname + location.search;
    cancel(() => {
      if (location.pathname + location.search !== page) router.push(page);
      reopen?.();
    });
  };
}
