"use client";

import { type ReactNode, useState } from "react";
import { ExpiryField } from "@/components/access/access-fields";
import { Form } from "@/components/form/form";
import { CheckboxField, InputField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import { Alert } from "@/components/ui/alert";
import { CopyField } from "@/components/ui/copy-field";
import { tokenInput } from "@/lib/accounts/api-tokens/input";
import type { ActionResult } from "@/lib/channels/web/results";
import { createTokenAction } from "./actions";

export function NewToken(): ReactNode {
  const [token, setToken] = useState<string>();
  const create = async (values: unknown): ActionResult => {
    const result = await createTokenAction(values);
    if (!("token" in result)) return result;
    setToken(result.token);
  };

  return (
    <div className="space-y-4">
      {token && (
        <Alert key={token}>
          <p className="pb-1">Token has been created. Copy it now: it is not shown again.</p>
          <CopyField autoFocus label="Token" value={token} />
        </Alert>
      )}
      <Form schema={tokenInput} action={create} failure="Token has not been created.">
        <div className="grid gap-4 sm:grid-cols-2">
          <InputField name="name" label="Name" hint="What it is for." autoComplete="off" />
          <ExpiryField />
        </div>
        <CheckboxField
          name="readOnly"
          label="Read-only"
          hint="It reads all that you can, and changes nothing."
        />
        <Submit>Create Token</Submit>
      </Form>
    </div>
  );
}
