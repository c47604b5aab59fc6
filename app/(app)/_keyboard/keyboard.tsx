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

type OpenDialog = "palette" | "new ticket" | "help" | undefined;

/** Handles the keyboard shortcuts on every page, and renders the button that lists them. */
export function Keyboard({ admin }: { admin: boolean }): ReactNode {
  const [opened, setOpened] = useState<OpenDialog>();

  useEffect(() => {
    const singleKeys: Record<string, () => void> = {
      c: () => setOpened("new ticket"),
      "/": focusSearch,
      j: () => moveFocus(1),
      k: () => moveFocus(-1),
      x: selectFocused,
      "?": () => setOpened("help"),
    };
    const withModifier: Record<string, () => void> = {
      k: () => setOpened("palette"),
      Enter: submitFocusedForm,
    };

    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.defaultPrevented || event.isComposing || event.altKey) return;
      const hasModifier = event.ctrlKey || event.metaKey;
      // Single keys are ignored once a dialog has been asked for, even while its script is still loading.
      const shortcut = hasModifier
        ? withModifier[event.key]
        : !opened && !isTyping(event.target) && singleKeysOn() && singleKeys[event.key];
      if (!shortcut) return;
      event.preventDefault();
      shortcut();
    };
    document.addEventListener("keydown", onKeyDown);
    return () => document.removeEventListener("keydown", onKeyDown);
  }, [opened]);

  const close = (): void => setOpened(undefined);
  return (
    <>
      <Button
        look="quiet"
        size="icon"
        aria-label="Keyboard shortcuts"
        title="Keyboard shortcuts"
        className="max-md:hidden"
        onClick={() => setOpened("help")}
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
