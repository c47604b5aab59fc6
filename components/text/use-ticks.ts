import { type RefObject, startTransition, useLayoutEffect, useOptimistic, useState } from "react";
import { attempt } from "@/components/actions/attempt";
import { toast } from "@/components/ui/toast";
import type { ActionResult } from "@/lib/channels/web/results";
import { ticksIn } from "@/lib/platform/markdown/task-boxes";

/** Saves a task, counted from 1. */
export type Tick = (number: number, done: boolean) => ActionResult;

/**
 * Keeps the boxes inside `root` as `html` has them, apart from those that are being saved. Returns
 * the handler for a click on one. `delivery` is any object that is new whenever the server sends the
 * text again.
 */
export function useTicks(
  root: RefObject<HTMLElement | null>,
  html: string,
  delivery: object,
  onTick: Tick | undefined,
): (box: HTMLInputElement) => void {
  const [saving, setSaving] = useOptimistic(NONE);
  // A text in a timeline's loaded middle is fetched again only after its tick has been saved.
  const [saved, setSaved] = useState({ delivery, ticks: NONE });
  const awaited = saved.delivery === delivery ? saved.ticks : NONE;
  const enabled = Boolean(onTick);

  useLayoutEffect(() => {
    const stored = ticksIn(html);
    boxesIn(root.current!).forEach((box, index) => {
      box.checked = saving[index] ?? awaited[index] ?? stored[index]!;
      box.disabled = !enabled;
      box.setAttribute("aria-label", wordsAfter(box) || "Task");
    });
  }, [root, html, saving, awaited, enabled]);

  return (box) => {
    const index = boxesIn(root.current!).indexOf(box);
    const done = box.checked;
    startTransition(async () => {
      setSaving((others) => ({ ...others, [index]: done }));
      const failure = await attempt(() => onTick!(index + 1, done));
      if (failure) return toast({ notice: failure.message, failed: true });
      setSaved((earlier) => ({
        delivery,
        ticks: { ...(earlier.delivery === delivery && earlier.ticks), [index]: done },
      }));
    });
  };
}

const NONE: Record<number, boolean> = {};

function boxesIn(root: HTMLElement): HTMLInputElement[] {
  return [...root.querySelectorAll("input")];
}

function wordsAfter(box: HTMLElement): string {
  return nodesOfTask(box)
    .map((node) => node.textContent)
    .join("")
    .trim();
}

/** A task's own words, without the blocks that are nested in it. */
export function nodesOfTask(box: HTMLElement): ChildNode[] {
  const nodes = [];
  for (let node = box.nextSibling; node; node = node.nextSibling) {
    if (/^(UL|OL|PRE|DIV|DETAILS|BLOCKQUOTE|TABLE)$/.test(node.nodeName)) break;
    nodes.push(node);
  }
  return nodes;
}
