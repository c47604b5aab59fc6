import { type RefObject, useRef } from "react";

/**
 * A ref for any element inside a `Dialog`, and a function that closes that. Closing a native dialog,
 * unlike removing it, returns the focus to where it was.
 */
export function useDialogClose<Inside extends Element = HTMLDivElement>(): [
  RefObject<Inside | null>,
  () => void,
] {
  const inside = useRef<Inside>(null);
  return [inside, () => inside.current?.closest("dialog")!.close()];
}
