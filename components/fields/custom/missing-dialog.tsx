import { type ReactNode, useEffect } from "react";
import { createPortal } from "react-dom";
import { useAction } from "@/components/actions/use-action";
import { Submit } from "@/components/form/submit";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useDialogClose } from "@/components/ui/use-dialog-close";
import type { ActionResult } from "@/lib/channels/web/results";
import { counted } from "@/lib/platform/text/humanize";
import { RequiredForm } from "./required-form";
import { NOT_LOADED, useMissingFields } from "./use-missing-fields";

export interface Question {
  ids: number[];
  /** Sends the change of state together with these values. */
  send(values: { fields?: object; closeChildren?: boolean }): ActionResult;
  onClose?(): void;
  /** From the refusal. */
  missing: string[];
  message: string;
}

/** Asks for the values that a state requires. Closing it leaves the tickets as they are. */
export function MissingDialog({
  ids,
  send,
  missing,
  message,
  onClose,
}: Question & { onClose(): void }): ReactNode {
  const found = useMissingFields(ids, missing);
  const [skipping, run] = useAction();
  const [frame, close] = useDialogClose();
  useEffect(
    () => frame.current!.querySelector<HTMLElement>("input, select, textarea")?.focus(),
    [frame, found],
  );
  const save = async (values: unknown): ActionResult => {
    const failure = await send({ fields: {}, ...(values as object) });
    if (!failure) close();
    return failure;
  };

  const several = ids.length > 1;
  const title = `Change the state of ${several ? counted(ids.length, "ticket") : `#${ids[0]}`}`;
  const cancel = (
    <Button look="quiet" onClick={close}>
      Cancel
    </Button>
  );
  return createPortal(
    <Dialog label={title} onClose={onClose}>
      <div ref={frame} className="max-h-[82dvh] space-y-4 overflow-y-auto p-5">
        <div className="space-y-1.5">
          <h2 className="text-base font-semibold">{title}</h2>
          <p className="wrap-anywhere text-muted">
            {message} {several && "Tickets that have a value already keep it."}
          </p>
        </div>
        {found ? (
          <RequiredForm {...found} action={save} failure="The state has not been changed.">
            {(controls) => (
              <>
                {controls}
                <div className="flex flex-wrap gap-2">
                  <Submit>Change State</Submit>
                  {several && (
                    <Button pending={skipping} onClick={() => run(() => save({}))}>
                      Skip Those Tickets
                    </Button>
                  )}
                  {cancel}
                </div>
              </>
            )}
          </RequiredForm>
        ) : (
          <p role="status">
            {found === null ? (
              <>
                {NOT_LOADED} {cancel}
              </>
            ) : (
              "Loading…"
            )}
          </p>
        )}
      </div>
    </Dialog>,
    document.body,
  );
}
