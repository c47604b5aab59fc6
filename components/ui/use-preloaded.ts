import { useEffect, useState } from "react";

/**
 * Loads code that a page does not need at once. It starts when the person first moves the pointer,
 * touches the page, presses a key or moves the focus, which is usually well before they need it, or else when it is
 * `needed`. After a failure, it tries again the next time that it is needed. `load` must not change.
 */
export function usePreloaded<Module extends object>(
  load: () => Promise<Module>,
  needed: boolean,
): Module | undefined {
  const [loaded, setLoaded] = useState<Module>();
  useEffect(() => {
    if (loaded) return;
    const listeners = new AbortController();
    const start = (): void => {
      listeners.abort();
      load().then(setLoaded, () => {});
    };
    for (const type of ["pointermove", "pointerdown", "keydown", "focusin"])
      document.addEventListener(type, start, { signal: listeners.signal });
    if (needed) start();
    return () => listeners.abort();
  }, [load, loaded, needed]);
  return loaded;
}
