import { type ComponentProps, type KeyboardEvent, type PointerEvent, useRef } from "react";
import { type Dates, type Grip, shift } from "@/lib/tracker/roadmap/dates";

/** Nothing is saved while a bar is held, so the days that it passes leave no trace. */
export interface Holding {
  hold(dates: Dates): void;
  drop(): void;
  cancel(): void;
  /** Opens the form with the two days. */
  edit(): void;
}

interface Drag {
  grip: Grip;
  startX: number;
  pixelsPerDay: number;
  original: Dates;
  moved: boolean;
}

/** A smaller movement, in pixels, is a click. */
const SLACK = 4;

/** The handlers with which a bar is moved by mouse and by keyboard. */
export function useBar(
  dates: Dates,
  held: boolean,
  periodDays: number,
  { hold, drop, cancel, edit }: Holding,
): ComponentProps<"button"> {
  const drag = useRef<Drag>(undefined);
  const dragged = useRef(false);
  const abandon = (): void => {
    drag.current = undefined;
    cancel();
  };

  return {
    onPointerDown(event: PointerEvent<HTMLElement>) {
      dragged.current = false;
      // A finger scrolls the roadmap, and a tap opens the form.
      if (event.button !== 0 || event.pointerType === "touch") return;
      const { currentTarget: bar, target, clientX } = event;
      bar.setPointerCapture(event.pointerId);
      drag.current = {
        grip: ((target as HTMLElement).dataset.grip as Grip | undefined) ?? "whole",
        startX: clientX,
        pixelsPerDay: bar.closest("[data-track]")!.clientWidth / periodDays,
        original: dates,
        moved: false,
      };
    },
    onPointerMove({ clientX }) {
      const { current } = drag;
      if (!current) return;
      const pixels = clientX - current.startX;
      dragged.current = current.moved ||= Math.abs(pixels) >= SLACK;
      if (current.moved)
        hold(shift(current.original, current.grip, Math.round(pixels / current.pixelsPerDay)));
    },
    onPointerUp() {
      if (drag.current?.moved) drop();
      drag.current = undefined;
    },
    onPointerCancel: abandon,
    onClick({ detail }) {
      const endsDrag = dragged.current && detail > 0;
      if (!endsDrag) (held ? drop : edit)();
    },
    onKeyDown(event: KeyboardEvent) {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      const days = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (days) hold(shift(dates, event.shiftKey ? "due" : "whole", days));
      else if (event.key === "Escape" && held) abandon();
      else return;
      event.preventDefault();
    },
    onBlur: () => held && drop(),
  };
}
