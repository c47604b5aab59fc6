"use client";

import type { ReactNode } from "react";
import { Form } from "@/components/form/form";
import { CheckboxField, InputField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import { signInFormInput } from "@/lib/accounts/sign-ins/input";
import type { FormAction } from "@/lib/channels/web/results";

export function SignInForm({ action }: { action: FormAction }): ReactNode {
  return (
    <Form schema={signInFormInput} action={action} failure="You have not been signed in.">
      <InputField name="email" label="Email" type="email" autoComplete="username" autoFocus />
      <InputField
        name="password"
        label="Password"
        type="password"
        autoComplete="current-password"
      />
      <CheckboxField name="remember" label="Remember me" />
      <Submit size="wide">Sign in</Submit>
    </Form>
  );
}
