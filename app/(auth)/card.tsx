import type { ReactNode } from "react";

interface CardProps {
  title: string;
  lead?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

export function Card({ title, lead, footer, children }: CardProps): ReactNode {
  return (
    <div className="w-full max-w-sm">
      <div className="space-y-5 rounded-xl border bg-canvas p-6 shadow-xs">
        <header>
          <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
          {lead && <p className="mt-1 text-muted">{lead}</p>}
        </header>
        {children}
      </div>
      {footer && <div className="mt-4 space-y-2 text-center text-muted">{footer}</div>}
    </div>
  );
}
