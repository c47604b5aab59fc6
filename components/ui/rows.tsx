import { clsx } from "clsx";
import type { ComponentProps, ReactNode } from "react";

/** A bordered list of records. */
export function Rows({ className, ...props }: ComponentProps<"ul">): ReactNode {
  return (
    <ul className={clsx("divide-y overflow-hidden rounded-lg border", className)} {...props} />
  );
}

export function Row({ className, ...props }: ComponentProps<"li">): ReactNode {
  return (
    <li
      className={clsx(
        "relative flex min-h-11 flex-wrap items-center gap-x-3 gap-y-1 px-3 py-2 has-[.row-link]:hover:bg-sunken",
        className,
      )}
      {...props}
    />
  );
}

/** For the link that a click anywhere in its row follows. */
export const ROW_LINK =
  "row-link font-medium outline-none after:absolute after:inset-0 after:rounded-lg after:-outline-offset-2 after:outline-accent focus-visible:after:outline-2";
