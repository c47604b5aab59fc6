import { type ReactNode, useEffect } from "react";
import { createPortal } from "react-dom";
import { RequiredForm } from "@/components/fields/custom/required-form";
import { NOT_LOADED, useMissingFields } from "@/components/fields/custom/use-missing-fields";
import { Submit } from "@/components/form/submit";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useDialogClose } from "@/components/ui/use-dialog-close";
import type { ActionResult } from "@/lib/channels/web/results";

interface TaskFieldsDialogProps {
  parentId: number;
  words: string;
  missing: string[];
  send(values: unknown): ActionResult;
  onClose(): void;
}

/** Asks for the values that the project requires of the sub-ticket that a task becomes. */
export function TaskFieldsDialog({
  parentId,
  words,
  missing,
  send,
  onClose,
}: TaskFieldsDialogProps): ReactNode {
  // The sub-ticket has no type, so its parent has every field that it has.
  const found = useMissingFields([parentId], missing);
  const [frame, close] = useDialogClose();
  useEffect(
    () => frame.current!.querySelector<HTMLElement>("input, select, textarea")?.focus(),
    [frame, found],
  );
  const save = async (values: unknown): ActionResult => {
    const failure = await send(values);
    if (!failure) close();
    return failure;
  };

  return createPortal(
    <Dialog label="New sub-ticket" onClose={onClose}>
      <div ref={frame} className="max-h-[82dvh] space-y-4 overflow-y-auto p-5">
        <h2 className="line-clamp-3 text-base font-semibold wrap-anywhere">
          New sub-ticket: {words}
        </h2>
        {found ? (
          <RequiredForm {...found} action={save} failure="Sub-ticket has not been created.">
            {(controls) => (
              <>
                {controls}
                <div className="flex flex-wrap gap-2">
                  <Submit>Create Sub-ticket</Submit>
                  <Button look="quiet" onClick={close}>
                    Cancel
                  </Button>
                </div>
              </>
            )}
          </RequiredForm>
        ) : (
          <p role="status">{found === null ? NOT_LOADED : "Loading…"}</p>
        )}
      </div>
    </Dialog>,
    document.body,
  );
}
