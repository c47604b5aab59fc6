import type { ReactNode } from "react";

export interface Figure {
  label: string;
  value: string;
  note?: string;
}

export function Figures({ figures }: { figures: Figure[] }): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-3 lg:grid-cols-4">
      {figures.map(({ label, value, note }) => (
        <div key={label} className="rounded-lg border px-3 py-2">
          <dt className="text-xs text-muted">{label}</dt>
          <dd className="text-lg font-semibold tabular-nums">{value}</dd>
          {note && <dd className="text-xs text-muted">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
