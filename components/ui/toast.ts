import { useSyncExternalStore } from "react";
import type { Flash } from "@/lib/channels/web/results";

type Toast = Omit<Flash, "id"> & { failed?: boolean };

// Outside React, so that a message outlives the page that caused it.
let shown: Toast | null = null;
const listeners = new Set<() => void>();

export function toast(next: Toast | null): void {
  shown = next;
  for (const listener of listeners) listener();
}

export function useToast(): Toast | null {
  return useSyncExternalStore(
    subscribe,
    () => shown,
    () => null,
  );
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
