import { type Line, isAmount } from "./lines";

// An edit that only ticks a task has the task's words as its new label, and one that unticks it as
// its old label. So a timeline can word it without reading either version of the text.

export interface Tick {
  done: boolean;
  /** Empty if a secret has been erased from the text. */
  task: string;
}

export function tickOf(line: Line): Tick | undefined {
  const { kind, oldLabel, newLabel } = line;
  const task = newLabel ?? oldLabel;
  return kind === "value" && task !== null && !isAmount(line)
    ? { done: newLabel !== null, task }
    : undefined;
}

/** As in `ticked "Write the tests"`. */
export function describeTick({ done, task }: Tick): string {
  return `${done ? "ticked" : "unticked"} ${task ? `"${task}"` : "a task"}`;
}
