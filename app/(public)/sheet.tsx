import type { ReactNode } from "react";

interface SheetProps {
  title: string;
  lead?: ReactNode;
  children?: ReactNode;
}

/** The card that holds a page's heading and its content. */
export function Sheet({ title, lead, children }: SheetProps): ReactNode {
  return (
    <div className="space-y-5 rounded-xl border bg-canvas p-4 shadow-xs sm:p-6">
      <header>
        <h1 tabIndex={-1} className="text-lg font-semibold tracking-tight outline-none!">
          {title}
        </h1>
        {lead && <p className="mt-1 text-muted">{lead}</p>}
      </header>
      {children}
    </div>
  );
}
