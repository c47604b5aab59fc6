"use client";

import type { ReactNode } from "react";
import { Form } from "@/components/form/form";
import { CheckboxField, InputField, NewPasswordField } from "@/components/form/inputs";
import { SubmitRow } from "@/components/form/submit";
import { newUserInput, userChanges } from "@/lib/accounts/users/input";
import type { Account } from "@/lib/accounts/users/queries";
import type { FormAction } from "@/lib/channels/web/results";

interface UserFormProps {
  action: FormAction;
  user?: Pick<Account, "name" | "email" | "admin">;
  /** True if the user has an address that they have not verified. */
  unverified?: boolean;
}

const UNVERIFIED_HINT =
  "Not verified. Changing it also ends the account's password, sign-ins and tokens.";

export function UserForm({ action, user, unverified }: UserFormProps): ReactNode {
  return (
    <Form
      schema={user ? userChanges : newUserInput}
      action={action}
      initial={user}
      edit={Boolean(user)}
      failure={`User has not been ${user ? "updated" : "created"}.`}
    >
      <InputField
        name="name"
        label="Name"
        hint="This is what others see."
        autoComplete="off"
        autoFocus={!user}
      />
      <InputField
        name="email"
        label="Email"
        type="email"
        hint={unverified ? UNVERIFIED_HINT : undefined}
        autoComplete="off"
      />
      <NewPasswordField {...(user && { hint: "Leave it blank to keep the old one." })} />
      <CheckboxField
        name="admin"
        label="Admin"
        hint="Admins see and may change everything, in every project."
      />
      <SubmitRow cancel="/admin/users">{user ? "Update User" : "Create User"}</SubmitRow>
    </Form>
  );
}
