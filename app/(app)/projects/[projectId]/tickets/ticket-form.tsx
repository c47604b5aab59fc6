"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, lazy, useMemo } from "react";
import type { FieldValues } from "react-hook-form";
import * as z from "zod";
import { type FormChoices, FormFields } from "@/components/fields/form-fields";
import { Form } from "@/components/form/form";
import { CheckboxField } from "@/components/form/inputs";
import { SubmitRow } from "@/components/form/submit";
import type { ActionResult } from "@/lib/channels/web/results";
import { optionalLine } from "@/lib/platform/input/fields";
import { MAX_NAME } from "@/lib/tracker/contacts/names";
import type { BuiltInKind } from "@/lib/tracker/fields/built-in";
import { type Field, inputName } from "@/lib/tracker/fields/field";
import { ticketInput } from "@/lib/tracker/tickets/input";
import type { Shape } from "@/lib/tracker/tickets/shape";
import { SimilarTickets } from "./similar-tickets";

// It has no Suspense boundary of its own, so the page waits for it and never shows half a form.
const ShapedForm = lazy(async () => ({ default: (await import("./shaped-form")).ShapedForm }));

const ForSomeone = lazy(async () => ({ default: (await import("./for-someone")).ForSomeone }));

/** The controls that the form has beside the ticket's own fields. */
const OWN_CONTROLS = {
  another: z.boolean().optional(),
  requester: z.string().optional(),
  requesterName: optionalLine(MAX_NAME).optional(),
};

export interface TicketFormProps extends FormChoices {
  action(values: unknown, key: string, another?: boolean): ActionResult;
  /** Offers "Create another". */
  repeatable?: boolean;
  /** Offers "Open for someone". */
  asksRequester?: boolean;
  cancel: string;
  /** For a new sub-ticket. */
  parentId?: number;
  minDescription: number;
  /** The fields that the person may set. */
  fields: Field<BuiltInKind>[];
  /** Left out where no optional or custom field is used. */
  shape?: Shape;
  /** What the controls hold at first, by input name. */
  initial: Record<string, unknown>;
}

export function TicketForm({
  action,
  cancel,
  minDescription,
  initial,
  repeatable,
  asksRequester,
  parentId,
  shape,
  values: stored,
  ...fields
}: TicketFormProps): ReactNode {
  const schema = useMemo(
    () => ticketInput(minDescription, stored).extend(OWN_CONTROLS),
    [minDescription, stored],
  );
  const send = (input: unknown, key: string): ActionResult => {
    const { another, requester: email, requesterName: name, ...typed } = input as FieldValues;
    const values = {
      ...typed,
      ...(parentId && { parentId }),
      ...((email || name) && { requester: { name, email } }),
    };
    return another ? action(values, key, true) : action(values, key);
  };
  // The next ticket has its own title and description, and the same of all that is in the side panel.
  const kept = [
    "another",
    ...fields.fields.filter(({ place }) => place === "panel").map(inputName),
  ];
  const form = {
    schema,
    action: send,
    carryOver: (values: FieldValues) => ({
      ...(parentId && { title: "", description: "" }),
      ...Object.fromEntries(kept.map((name) => [name, values[name]])),
    }),
    initial,
    edit: Boolean(stored),
    // An older draft must not replace what has just been typed on the parent's page.
    draft: usePathname() + (parentId ? ` under ${parentId} ${String(initial.title ?? "")}` : ""),
    failure: `Ticket has not been ${stored ? "updated" : "created"}.`,
  };
  const controls = (belowBody?: ReactNode, moreDetails?: ReactNode): ReactNode => (
    <>
      <FormFields
        {...fields}
        values={stored}
        belowHeading={!stored && <SimilarTickets projectId={fields.projectId} />}
        belowBody={belowBody}
        moreDetails={moreDetails}
      />
      {asksRequester && <ForSomeone />}
      <div data-toast-above>
        <SubmitRow
          cancel={cancel}
          option={repeatable && <CheckboxField name="another" label="Create another" />}
        >
          {stored ? "Update Ticket" : "Create Ticket"}
        </SubmitRow>
      </div>
    </>
  );
  if (!shape) return <Form {...form}>{controls()}</Form>;
  return (
    <ShapedForm {...form} shape={shape} projectId={fields.projectId} people={fields.people}>
      {controls}
    </ShapedForm>
  );
}
