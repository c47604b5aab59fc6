"use client";

import { CircleAlert, CircleCheck, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { ActionButton } from "@/components/actions/action-button";
import {
  FLASH_COOKIE,
  type ActionResult,
  type Flash,
  type Trashed,
  type Undoable,
} from "@/lib/channels/web/results";
import { Button } from "./button";
import { toast, useToast } from "./toast";

const VISIBLE_MS = 8000;

let lastFlash: string | undefined;

interface ToasterProps {
  flash: Flash | undefined;
  restore(deleted: Trashed): ActionResult;
  undoBatch(firstEntryId: number): ActionResult;
}

/** Shows the result of the last action. A failure, details, or an offer to undo stay until it is dismissed. */
export function Toaster({ flash, restore, undoBatch }: ToasterProps): ReactNode {
  const current = useToast();
  const [held, setHeld] = useState(false);

  // The toaster is on every page and mounts last, so it can tell scripts that the controls work.
  useEffect(() => void (document.documentElement.dataset.ready = ""), []);

  useEffect(() => {
    if (!flash || flash.id === lastFlash) return;
    lastFlash = flash.id;
    document.cookie = `${FLASH_COOKIE}=; path=/; max-age=0`;
    toast(flash);
  }, [flash]);

  useEffect(() => {
    if (!current || current.failed || current.undo || current.details?.length || held) return;
    const timer = setTimeout(() => toast(null), VISIBLE_MS);
    return () => clearTimeout(timer);
  }, [current, held]);

  const undo = (done: Undoable): ActionResult =>
    done.type === "batch" ? undoBatch(done.id) : restore(done);
  const dismiss = (): void => {
    setHeld(false);
    toast(null);
  };

  return (
    <div
      role="status"
      className="pointer-events-none fixed inset-x-4 bottom-4 z-50 flex justify-center"
    >
      {current && (
        <div
          onPointerEnter={() => setHeld(true)}
          onPointerLeave={() => setHeld(false)}
          onFocus={() => setHeld(true)}
          onBlur={() => setHeld(false)}
          className="floating pointer-events-auto flex max-w-lg items-center gap-2.5 py-2 pr-2 pl-3"
        >
          {current.failed ? (
            <CircleAlert className="text-danger" />
          ) : (
            <CircleCheck className="text-success" />
          )}
          <div className="min-w-0">
            <p>{current.notice}</p>
            {current.details?.map((detail) => (
              <p key={detail} className="text-xs text-muted">
                {detail}
              </p>
            ))}
          </div>
          {current.undo && (
            <ActionButton size="small" action={undo.bind(null, current.undo)}>
              Undo
            </ActionButton>
          )}
          <Button look="quiet" size="icon" aria-label="Dismiss" onClick={dismiss}>
            <X />
          </Button>
        </div>
      )}
    </div>
  );
}
