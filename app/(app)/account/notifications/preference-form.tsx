"use client";

import type { ReactNode } from "react";
import { Form } from "@/components/form/form";
import { SelectField } from "@/components/form/inputs";
import { SubmitRow } from "@/components/form/submit";
import { MAIL_PREFERENCES, preferenceInput } from "@/lib/channels/notifications/input";
import { setMailPreferenceAction } from "./actions";

export function PreferenceForm({ mailPreference }: { mailPreference: string }): ReactNode {
  return (
    <Form
      edit
      schema={preferenceInput}
      action={setMailPreferenceAction}
      initial={{ mailPreference }}
      failure="Preferences have not been updated."
    >
      <div className="max-w-xs">
        <SelectField
          name="mailPreference"
          label="Send me mail about"
          choices={[...MAIL_PREFERENCES]}
        />
      </div>
      <SubmitRow>Update Preferences</SubmitRow>
    </Form>
  );
}
