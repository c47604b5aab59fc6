import type { ReactNode } from "react";
import { SpriteIcon } from "@/components/ui/sprite";

interface StateLook {
  name: string;
  color: string;
  closed: boolean;
}

/** The colour only tints the icon and the ground, so the name is readable whatever it is. */
export function StateBadge({ state }: { state: StateLook }): ReactNode {
  return (
    <span style={{ background: `${state.color}22` }} className="state-badge">
      <StateIcon state={state} />
      <span className="truncate">{state.name}</span>
    </span>
  );
}

export function StateIcon({ state }: { state: StateLook }): ReactNode {
  return (
    <SpriteIcon name={state.closed ? "closed" : "open"} color={state.color} className="size-3.5" />
  );
}
