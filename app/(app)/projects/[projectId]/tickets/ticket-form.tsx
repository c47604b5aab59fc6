"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { type FormChoices, FormFields } from "@/components/fields/form-fields";
import { Form } from "@/components/form/form";
import { SubmitRow } from "@/components/form/submit";
import type { FormAction } from "@/lib/channels/web/results";
import type { Field } from "@/lib/tracker/fields/field";
import { ticketInput } from "@/lib/tracker/tickets/input";

export interface TicketFormProps extends FormChoices {
  action: FormAction;
  cancel: string;
  minDescription: number;
  /** The fields that the person may set. */
  fields: Field[];
  /** What the controls hold at first, by input name. */
  initial: Record<string, unknown>;
}

export function TicketForm({
  action,
  cancel,
  minDescription,
  initial,
  ...fields
}: TicketFormProps): ReactNode {
  const stored = fields.values;
  const schema = useMemo(() => ticketInput(minDescription, stored), [minDescription, stored]);
  return (
    <Form
      schema={schema}
      action={action}
      initial={initial}
      edit={Boolean(stored)}
      draft={usePathname()}
      failure={`Ticket has not been ${stored ? "updated" : "created"}.`}
    >
      <FormFields {...fields} />
      <SubmitRow cancel={cancel}>{stored ? "Update Ticket" : "Create Ticket"}</SubmitRow>
    </Form>
  );
}
