import { useOptimistic } from "react";
import { useAction } from "@/components/actions/use-action";
import type { ActionResult } from "@/lib/channels/web/results";

/** Undefined for a field that the person may not change. */
export type Save<Value> = ((value: Value) => ActionResult) | undefined;

/** Shows a new value optimistically, and returns to the stored one if saving is refused. */
export function useSaved<Value>(
  stored: Value,
  save: Save<Value>,
): [shown: Value, pending: boolean, choose: (value: Value) => void] {
  const [shown, show] = useOptimistic(stored);
  const [pending, run] = useAction();
  const choose = (value: Value): void =>
    run(async () => {
      show(value);
      return save?.(value);
    });
  return [shown, pending, choose];
}
