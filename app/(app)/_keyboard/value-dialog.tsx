import { type ComponentProps, type ReactNode, useEffect, useRef } from "react";
import * as z from "zod";
import { useAction } from "@/components/actions/use-action";
import { CustomControl } from "@/components/fields/custom/custom-control";
import { FieldsForm } from "@/components/fields/custom/fields-form";
import { EstimateControl } from "@/components/fields/estimate-control";
import { useFormStatus } from "@/components/form/context";
import { Cancel, Submit } from "@/components/form/submit";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { ActionResult } from "@/lib/channels/web/results";
import { BLANK } from "@/lib/platform/input/fields";
import type { FieldOffer } from "@/lib/tracker/bulk/offers";
import { type CustomField, type Field, valueOf } from "@/lib/tracker/fields/field";
import { valueSchema } from "@/lib/tracker/fields/input";
import { changeOf } from "./field-options";
import { MenuHeading, subjectOf } from "./menu-dialog";
import { dropKeys, holdKeys } from "./type-ahead";

interface ValueDialogProps {
  field: CustomField | Field<"estimate">;
  tickets: FieldOffer["tickets"];
  save(change: object): ActionResult;
  onClose(): void;
}

/** Sets a value that is typed. It stays open until that is saved, so a refusal loses nothing. */
export function ValueDialog({ field, tickets, save, onClose }: ValueDialogProps): ReactNode {
  const ids = tickets.map(({ id }) => id);
  const isShared = new Set(tickets.map((ticket) => valueOf(field, ticket))).size === 1;
  const [clearing, run] = useAction();
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => frame.current!.querySelector("input")?.select(), []);
  useEffect(() => frame.current!.querySelector("textarea")?.focus(), []);

  const saveAndClose = async (change: unknown): ActionResult => {
    const failure = await save(change as object);
    if (!failure) onClose();
    return failure;
  };

  return (
    <Dialog label={`${field.label} of ${subjectOf(ids)}`} onClose={onClose}>
      <MenuHeading label={field.label} ids={ids} />
      <div ref={frame} className="p-4 pt-2">
        <FieldsForm
          {...formOf(field, isShared ? tickets[0]! : {}, ids.length > 1)}
          action={saveAndClose}
          draft={`new ${field.key} of ${ids.join()}`}
          failure={`${field.label} has not been set.`}
        >
          {field.kind === "estimate" ? (
            <EstimateControl field={field} />
          ) : (
            <CustomControl field={field} />
          )}
          <HeldKeys />
          <div className="flex gap-2">
            <Submit>Set</Submit>
            <Button
              pending={clearing}
              onClick={() => run(() => saveAndClose(changeOf(field, null)))}
            >
              Clear
            </Button>
            <Cancel to={onClose} />
          </div>
        </FieldsForm>
      </div>
    </Dialog>
  );
}

/** For many tickets a value is `required`: emptying them takes the button for it. */
function formOf(
  field: ValueDialogProps["field"],
  ticket: object,
  required: boolean,
): Pick<
  ComponentProps<typeof FieldsForm>,
  "fields" | "ticket" | "required" | "schema" | "initial"
> {
  if (field.kind !== "estimate") return { fields: [field], ticket, required: () => required };
  const estimate = valueSchema(field).refine((amount) => amount !== null || !required, BLANK);
  return {
    fields: [],
    schema: z.object({ estimate }),
    initial: { estimate: valueOf(field, ticket) ?? null },
  };
}

/** The keys that follow a submit are meant for the page, so they wait, and are dropped if it is refused. */
function HeldKeys(): null {
  const { pending } = useFormStatus();
  useEffect(() => {
    if (!pending) return;
    const release = holdKeys();
    return () => {
      if (document.querySelector("body > dialog[open]")) dropKeys();
      release();
    };
  }, [pending]);
  return null;
}
