"use client";

import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import * as z from "zod";
import { Form } from "@/components/form/form";
import { InputField, SelectField } from "@/components/form/inputs";
import { SubmitRow } from "@/components/form/submit";
import type { FormAction } from "@/lib/channels/web/results";
import { id } from "@/lib/platform/input/fields";
import { counted } from "@/lib/platform/text/humanize";
import { milestoneFields } from "@/lib/tracker/milestones/input";
import type { Suggestion } from "@/lib/tracker/milestones/next";
import { DayFields } from "../../day-fields";

const CHOICES = {
  other: "Carry over to another milestone",
  new: "Carry over to a new milestone",
  none: "Take out of this milestone",
  stay: "Leave in this milestone",
};

type Choice = keyof typeof CHOICES;

const choiceSchema = z.discriminatedUnion("tickets", [
  z.object({ tickets: z.literal("other"), carryTo: id() }),
  milestoneFields().extend({ tickets: z.literal("new") }),
  z.object({ tickets: z.enum(["none", "stay"]) }),
]);

const noChoice = z.object({});

interface CloseFormProps {
  action: FormAction;
  cancel: string;
  openTickets: number;
  /** The project's other open milestones. */
  others: { value: number; label: string }[];
  initial: Suggestion & { tickets: Choice; carryTo?: number };
}

export function CloseForm({ action, cancel, ...choices }: CloseFormProps): ReactNode {
  const asks = choices.openTickets > 0;
  return (
    <Form
      schema={asks ? choiceSchema : noChoice}
      action={(values, key) => action(asks ? closingOf(choiceSchema.parse(values)) : {}, key)}
      initial={choices.initial}
      failure="Milestone has not been closed."
    >
      {asks ? <OpenTickets {...choices} /> : <p>It has no open tickets.</p>}
      <SubmitRow cancel={cancel}>Close Milestone</SubmitRow>
    </Form>
  );
}

function OpenTickets({
  openTickets,
  others,
  initial,
}: Omit<CloseFormProps, "action" | "cancel">): ReactNode {
  const { register } = useFormContext();
  const chosen = (useWatch({ name: "tickets" }) as Choice | undefined) ?? initial.tickets;
  const offered = Object.entries(CHOICES).filter(
    ([choice]) => choice !== "other" || others.length > 0,
  );
  const details: Record<string, ReactNode> = {
    other: <SelectField name="carryTo" label="Milestone" choices={others} />,
    new: (
      <>
        <InputField name="name" label="Name" autoComplete="off" />
        <DayFields />
      </>
    ),
  };

  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="font-medium">
        What happens to its {counted(openTickets, "open ticket")}?
      </legend>
      {offered.map(([choice, label]) => (
        <div key={choice}>
          <label className="flex w-fit cursor-pointer items-center gap-2 py-1">
            <input
              type="radio"
              className="size-4"
              value={choice}
              defaultChecked={choice === initial.tickets}
              {...register("tickets")}
            />
            {label}
          </label>
          {details[choice] && (
            <div hidden={choice !== chosen} className="ms-6 mt-1 mb-3 space-y-4">
              {details[choice]}
            </div>
          )}
        </div>
      ))}
    </fieldset>
  );
}

function closingOf(values: z.output<typeof choiceSchema>): { carryTo?: unknown } {
  if (values.tickets === "other") return { carryTo: values.carryTo };
  if (values.tickets === "new") return { carryTo: values };
  return values.tickets === "none" ? { carryTo: null } : {};
}
