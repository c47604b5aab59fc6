import { useSyncExternalStore } from "react";

/** False on the server, and in the browser until its script has taken the page over. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  );
}

function subscribeToNothing(): () => void {
  return () => {};
}
