"use client";

import { type ReactNode, useState } from "react";
import * as z from "zod";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/page";
import type { ActionResult } from "@/lib/channels/web/results";
import { erasureInput } from "@/lib/tracker/erasure/input";
import type { ErasurePreview } from "@/lib/tracker/erasure/queries";
import { eraseRequesterAction, previewErasureAction } from "./actions";
import { Consequences } from "./consequences";

const NO_INPUT = z.object({});

interface EraseStepsProps {
  projectId: number;
  /** Set if the person was picked on a ticket. */
  chosen?: ErasurePreview;
}

/** Asks for an address, and then says what erasing it would do. */
export function EraseSteps({ projectId, chosen }: EraseStepsProps): ReactNode {
  const [preview, setPreview] = useState(chosen);
  const find = async (values: unknown): ActionResult => {
    const result = await previewErasureAction(projectId, values);
    if (!("preview" in result)) return result;
    setPreview(result.preview);
    return undefined;
  };

  if (!preview) {
    return (
      <Section
        title="Erase a person"
        description="When someone asks to be forgotten, erase their name and address from every project that you manage, history included. You will see what goes before anything is erased."
      >
        <Form schema={erasureInput} action={find} failure="Nobody has been found.">
          <InputField name="email" label="Their email address" type="email" autoComplete="off" />
          <Submit>Find Their Data</Submit>
        </Form>
      </Section>
    );
  }
  const { email } = preview;
  return (
    <Section title="Erase this person for good?">
      <Form
        schema={NO_INPUT}
        action={() => eraseRequesterAction(projectId, { email })}
        failure="Nothing has been erased."
      >
        <Consequences preview={preview} />
        <Alert tone="warning">
          This cannot be undone. History will say that you erased someone, but not whom.
        </Alert>
        <div className="flex flex-wrap gap-2">
          <Submit look="destructive">Erase for good</Submit>
          <Button onClick={() => (chosen ? history.back() : setPreview(undefined))}>Cancel</Button>
        </div>
      </Form>
    </Section>
  );
}
