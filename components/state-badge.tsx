import { CircleCheck, CircleDot } from "lucide-react";
import type { ReactNode } from "react";

interface StateLook {
  name: string;
  color: string;
  closed: boolean;
}

/** The colour only tints the icon and the ground, so the name is readable whatever it is. */
export function StateBadge({ state }: { state: StateLook }): ReactNode {
  return (
    <span
      style={{ background: `${state.color}22` }}
      className="inline-flex h-5.5 max-w-full items-center gap-1 rounded-full pr-2 pl-1 align-middle text-xs font-medium text-ink"
    >
      <StateIcon state={state} />
      <span className="truncate">{state.name}</span>
    </span>
  );
}

export function StateIcon({ state }: { state: StateLook }): ReactNode {
  const Icon = state.closed ? CircleCheck : CircleDot;
  return <Icon color={state.color} strokeWidth={2.5} className="size-3.5" />;
}
