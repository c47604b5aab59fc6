"use client";

import type { ReactNode } from "react";
import { ExpiryField, RoleField } from "@/components/access/access-fields";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import type { ThingType } from "@/db/schema";
import type { FormAction } from "@/lib/channels/web/results";
import { invitationInput } from "@/lib/tracker/invitations/input";

export function InviteForm({ action, to }: { action: FormAction; to?: ThingType }): ReactNode {
  return (
    <Form schema={invitationInput} action={action} failure="Invitation has not been sent.">
      <div className="grid gap-4 sm:grid-cols-2">
        <InputField name="email" label="Email" type="email" autoComplete="off" />
        {to && <ExpiryField />}
      </div>
      {to === "project" && <RoleField />}
      <Submit>Send Invitation</Submit>
    </Form>
  );
}
