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

interface RowTextProps {
  title: ReactNode;
  /** An error message about the record. */
  problem?: ReactNode;
  /** The small line under the title. */
  children?: ReactNode;
}

export function RowText({ title, problem, children }: RowTextProps): ReactNode {
  return (
    <div className="min-w-0 flex-1 basis-40">
      <p className="font-medium">{title}</p>
      {children && <p className="text-xs text-muted">{children}</p>}
      {problem && <p className="text-xs text-danger">{problem}</p>}
    </div>
  );
}

/** A row's badges and buttons. Where there is no room, they move to the next line together. */
export function RowEnd({ children }: { children: ReactNode }): ReactNode {
  return <div className="ml-auto flex items-center gap-1.5">{children}</div>;
}

/** The class of a link that covers its whole row. */
export const ROW_LINK = "row-link";
