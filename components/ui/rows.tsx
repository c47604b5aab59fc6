import { clsx } from "clsx";
import type { ComponentProps, ReactNode } from "react";

/** A bordered list of records. */
export function Rows({ className, ...props }: ComponentProps<"ul">): ReactNode {
  return (
    <ul className={clsx("divide-y overflow-hidden rounded-lg border", className)} {...props} />
  );
}

export function Row({ className, ...props }: ComponentProps<"li">): ReactNode {
  return <li className={clsx("row", className)} {...props} />;
}

/** For the link that a click anywhere in its row follows. */
export const ROW_LINK = "row-link";
