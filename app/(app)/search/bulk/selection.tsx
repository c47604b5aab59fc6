"use client";

import {
  type MouseEvent,
  type ReactNode,
  Suspense,
  lazy,
  useEffect,
  useRef,
  useState,
} from "react";

const BulkBar = lazy(() => import("./bulk-bar").then(({ BulkBar }) => ({ default: BulkBar })));

/** Wraps rows that each have a checkbox. The checkboxes themselves hold the selection. */
export function Selection({
  projectId,
  children,
}: {
  projectId?: number;
  children: ReactNode;
}): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const anchor = useRef<HTMLInputElement>(undefined);
  const [selected, setSelected] = useState<number[]>([]);

  const boxes = (): HTMLInputElement[] => [
    ...list.current!.querySelectorAll<HTMLInputElement>("input[name=ticket]"),
  ];
  const syncSelection = (): void => setSelected(ticked(list.current));
  const setAll = (checked: boolean): void => {
    for (const box of boxes()) box.checked = checked;
    // Clearing the selection removes the bar, so move the focus out of it first.
    if (!checked) anchor.current?.focus({ preventScroll: true });
    syncSelection();
  };

  // Shift extends the last click to a range.
  const click = ({ target, shiftKey }: MouseEvent): void => {
    const all = boxes();
    const [from, to] = [all.indexOf(anchor.current!), all.indexOf(target as HTMLInputElement)];
    if (to < 0) return;
    if (shiftKey && from >= 0) {
      for (const box of all.slice(Math.min(from, to), Math.max(from, to) + 1))
        box.checked = all[to]!.checked;
    }
    anchor.current = all[to];
    syncSelection();
  };

  // A refresh adds and removes rows, and some may have been ticked before this script ran.
  useEffect(() => {
    const sync = (): void => setSelected(ticked(list.current));
    const observer = new MutationObserver(sync);
    observer.observe(list.current!.firstElementChild!, { childList: true });
    queueMicrotask(sync);
    return () => observer.disconnect();
  }, []);

  return (
    <div ref={list} onClick={click}>
      {children}
      {selected.length > 0 && (
        <Suspense>
          <BulkBar projectId={projectId} selected={selected} setAll={setAll} />
        </Suspense>
      )}
    </div>
  );
}

function ticked(list: HTMLElement | null): number[] {
  const boxes = list?.querySelectorAll<HTMLInputElement>("input[name=ticket]:checked") ?? [];
  return [...boxes].map((box) => Number(box.value));
}
