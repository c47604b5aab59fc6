"use client";

import { Keyboard as KeyboardIcon } from "lucide-react";
import { type ReactNode, Suspense, lazy, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { Button } from "@/components/ui/button";
import {
  focusSearch,
  isTyping,
  moveFocus,
  selectFocused,
  singleKeysOn,
  submitFocusedForm,
} from "./keys";

const Palette = lazy(() => import("./palette").then(({ Palette }) => ({ default: Palette })));
const Help = lazy(() => import("./help").then(({ Help }) => ({ default: Help })));

type Opened = "palette" | "new ticket" | "help" | undefined;

/** Listens for the shortcuts on every page, and is the button that lists them. */
export function Keyboard({ admin }: { admin: boolean }): ReactNode {
  const [opened, open] = useState<Opened>();

  useEffect(() => {
    const single: Record<string, () => void> = {
      c: () => open("new ticket"),
      "/": focusSearch,
      j: () => moveFocus(1),
      k: () => moveFocus(-1),
      x: selectFocused,
      "?": () => open("help"),
    };
    const chords: Record<string, () => void> = {
      k: () => open("palette"),
      Enter: submitFocusedForm,
    };

    const press = (event: KeyboardEvent): void => {
      if (event.defaultPrevented || event.isComposing || event.altKey) return;
      const chord = event.ctrlKey || event.metaKey;
      // While a dialog's script is on its way, keys are meant for it all the same.
      const act = chord
        ? chords[event.key]
        : !opened && !isTyping(event.target) && singleKeysOn() && single[event.key];
      if (!act) return;
      event.preventDefault();
      act();
    };
    document.addEventListener("keydown", press);
    return () => document.removeEventListener("keydown", press);
  }, [opened]);

  const close = (): void => open(undefined);
  return (
    <>
      <Button
        look="quiet"
        size="icon"
        aria-label="Keyboard shortcuts"
        title="Keyboard shortcuts"
        className="max-md:hidden"
        onClick={() => open("help")}
      >
        <KeyboardIcon />
      </Button>
      {opened &&
        createPortal(
          <Suspense>
            {opened === "help" && <Help onClose={close} />}
            {opened !== "help" && (
              <Palette
                key={opened}
                admin={admin}
                creating={opened === "new ticket"}
                onClose={close}
              />
            )}
          </Suspense>,
          document.body,
        )}
    </>
  );
}
