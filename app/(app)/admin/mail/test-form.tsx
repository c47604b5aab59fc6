"use client";

import type { ReactNode } from "react";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import { addressInput } from "@/lib/accounts/users/input";
import { sendTestMailAction } from "./actions";

export function TestForm(): ReactNode {
  return (
    <div className="max-w-md">
      <Form schema={addressInput} action={sendTestMailAction} failure="No mail has been sent.">
        <div className="flex items-start gap-2">
          <div className="min-w-0 flex-1">
            <InputField name="email" label="Email" type="email" autoComplete="email" />
          </div>
          <div className="mt-6.5">
            <Submit look="plain">Send Test Mail</Submit>
          </div>
        </div>
      </Form>
    </div>
  );
}
