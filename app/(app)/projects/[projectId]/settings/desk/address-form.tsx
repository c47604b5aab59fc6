"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import * as z from "zod";
import { useFormStatus } from "@/components/form/context";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import type { ActionResult } from "@/lib/channels/web/results";
import { word } from "@/lib/tracker/desks/input";
import { useFormKey } from "../use-form-key";

const schema = z.object({ publicAddress: word() });

interface AddressFormProps {
  action(values: unknown): ActionResult;
  /** The desk's word or, while it is off, the one to suggest. */
  publicAddress: string;
  isOn: boolean;
  /** The site's inbox, if it has one. */
  inbox?: string;
}

export function AddressForm({ action, publicAddress, isOn, inbox }: AddressFormProps): ReactNode {
  const [key, sending] = useFormKey({ publicAddress });
  return (
    <Form
      key={key}
      edit
      schema={schema}
      action={(values) => {
        sending(schema.parse(values));
        return action(values);
      }}
      initial={{ publicAddress }}
      failure={isOn ? "Public address has not been changed." : "Help desk has not been turned on."}
    >
      <WordField inbox={inbox} />
      <Submit>{isOn ? "Change Address" : "Turn On Help Desk"}</Submit>
    </Form>
  );
}

function WordField({ inbox }: { inbox?: string }): ReactNode {
  const { initial } = useFormStatus();
  const typed = word().safeParse(useWatch({ name: "publicAddress" }) ?? initial.publicAddress);
  const address = typed.success && inbox?.replace("@", `+${typed.data}@`);
  return (
    <InputField
      name="publicAddress"
      label="Public address"
      autoComplete="off"
      hint={`One word, such as support.${address ? ` Anyone can then write to ${address}.` : ""}`}
    />
  );
}
