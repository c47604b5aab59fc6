"use client";

import type { ReactNode } from "react";
import { Form } from "@/components/form/form";
import { InputField, NewPasswordField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import { accountInput } from "@/lib/accounts/users/input";
import type { FormAction } from "@/lib/channels/web/results";

export function AccountForm({ action, submit }: { action: FormAction; submit: string }): ReactNode {
  return (
    <Form schema={accountInput} action={action} failure="Account has not been created.">
      <NameField />
      <InputField name="email" label="Email" type="email" autoComplete="username" />
      <NewPasswordField />
      <Submit size="wide">{submit}</Submit>
    </Form>
  );
}

export function NameField(): ReactNode {
  return (
    <InputField
      name="name"
      label="Name"
      hint="This is what others see."
      autoComplete="name"
      autoFocus
    />
  );
}
