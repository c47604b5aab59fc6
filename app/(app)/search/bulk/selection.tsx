"use client";

import {
  type MouseEvent,
  type ReactNode,
  Suspense,
  lazy,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from "react";
import { isTyping } from "../../_keyboard/keys";
import { rowOf, selectedTickets } from "../../_keyboard/rows";

const BulkBar = lazy(() => import("./bulk-bar").then(({ BulkBar }) => ({ default: BulkBar })));

/** Wraps rows that each have a checkbox. The checkboxes themselves hold the selection. */
export function Selection({
  projectId,
  list: source = "",
  children,
}: {
  projectId?: number;
  /** What `/search/steps` needs to read this list, beyond the page's address. */
  list?: string;
  children: ReactNode;
}): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const anchor = useRef<HTMLInputElement>(undefined);
  const [selected, setSelected] = useState<number[]>([]);

  const boxes = (): HTMLInputElement[] => [
    ...list.current!.querySelectorAll<HTMLInputElement>("input[name=ticket]"),
  ];
  const syncSelection = (): void => setSelected(selectedTickets());
  const setAll = (checked: boolean): void => {
    for (const box of boxes()) box.checked = checked;
    // Clearing the selection removes the bar, so move the focus out of it first.
    if (!checked && !rowOf(document.activeElement)) anchor.current?.focus({ preventScroll: true });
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
    const sync = (): void => setSelected(selectedTickets());
    const observer = new MutationObserver(sync);
    observer.observe(list.current!.firstElementChild!, { childList: true, subtree: true });
    queueMicrotask(sync);
    return () => observer.disconnect();
  }, []);

  const onKeyDown = useEffectEvent(({ key, target, defaultPrevented }: KeyboardEvent) => {
    if (key === "Escape" && !defaultPrevented && !isTyping(target) && selectedTickets().length > 0)
      setAll(false);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  }, []);

  return (
    <div ref={list} data-list={source} onClick={click}>
      {children}
      {selected.length > 0 && (
        <Suspense>
          <BulkBar projectId={projectId} selected={selected} setAll={setAll} />
        </Suspense>
      )}
    </div>
  );
}
