"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import * as z from "zod";
import { useFormStatus } from "@/components/form/context";
import { Form } from "@/components/form/form";
import {
  CheckboxField,
  InputField,
  SelectField,
  TextAreaField,
  choicesOf,
} from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import type { ActionResult } from "@/lib/channels/web/results";
import { deskInput } from "@/lib/tracker/desks/input";
import { useFormKey } from "../use-form-key";

type Settings = Required<z.output<typeof deskInput>>;

/** The aliases are typed as text. */
const schema = deskInput.extend({
  aliases: z.string().superRefine((text, context) => {
    const addresses = addressesIn(text);
    const [issue] = deskInput.shape.aliases.safeParse(addresses).error?.issues ?? [];
    const wrong = addresses[Number(issue?.path[0])];
    if (issue)
      context.addIssue(wrong ? `can't include ${wrong}, which ${issue.message}` : issue.message);
  }),
});

type Controls = Required<z.output<typeof schema>>;

interface DeskFormProps {
  action(values: unknown): ActionResult;
  desk: Settings;
  types: { id: number; name: string }[];
  /** The address from which the site's mail is sent. */
  from: string;
}

export function DeskForm({ action, desk, types, from }: DeskFormProps): ReactNode {
  const [key, sending] = useFormKey(desk);
  const settingsOf = (controls: Controls): Settings => ({
    ...desk,
    ...controls,
    aliases: addressesIn(controls.aliases),
  });
  const send = (input: unknown): ActionResult => {
    const { base, ...controls } = input as Controls & { base: Controls };
    sending(settingsOf(controls));
    return action({ ...settingsOf(controls), base: settingsOf(base) });
  };
  return (
    <Form
      key={key}
      edit
      schema={schema}
      action={send}
      initial={{ ...desk, aliases: desk.aliases.join("\n") }}
      failure="Help desk has not been updated."
    >
      <InputField
        name="name"
        label="Sender name"
        hint="This is all that people outside learn of the project."
      />
      <Preview from={from} />
      <CheckboxField
        name="hasForm"
        label="Public form"
        hint="Anyone can fill it in. The ticket is made once they confirm their address."
      />
      {types.length > 0 && (
        <SelectField
          name="typeId"
          label="Type of new tickets"
          choices={choicesOf(types, "None")}
          hint="The form asks for its fields, apart from the internal ones."
        />
      )}
      <TextAreaField
        name="aliases"
        label="Aliases"
        inputMode="email"
        autoCapitalize="none"
        spellCheck={false}
        hint="Your own addresses that lead here, such as support@example.com. One on each line. Only a site admin can add one."
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <InputField
          name="senderCap"
          type="number"
          min={1}
          label="Hourly limit for one sender"
          hint="More new tickets than this are held for review."
        />
        <InputField
          name="projectCap"
          type="number"
          min={1}
          label="Hourly limit for all senders"
          hint="Answers to existing tickets do not count."
        />
      </div>
      <Submit>Update Help Desk</Submit>
    </Form>
  );
}

function Preview({ from }: { from: string }): ReactNode {
  const { initial } = useFormStatus();
  const name: string = useWatch({ name: "name" }) ?? initial.name;
  return (
    <p className="rounded-md border border-dashed px-3 py-2 text-muted">
      Your mail shows as from <bdi className="font-medium text-ink">{name}</bdi> &lt;{from}&gt;
    </p>
  );
}

function addressesIn(text: string): string[] {
  return [...new Set(text.toLowerCase().match(/[^\s,;]+/g))].sort();
}
