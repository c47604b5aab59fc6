"use client";

import { type ReactNode } from "react";
import { ColorField } from "@/components/form/color-field";
import { Form } from "@/components/form/form";
import { InputField, SelectField, choicesOf } from "@/components/form/inputs";
import { Submit, SubmitRow } from "@/components/form/submit";
import { Button } from "@/components/ui/button";
import { ConfirmButtons, ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { FormAction } from "@/lib/channels/web/results";
import { mergeInput, tagInput } from "@/lib/tracker/tags/input";
import type { TagSummary } from "@/lib/tracker/tags/queries";

interface TagFormProps {
  action: FormAction;
  cancel: string;
  tag: Omit<TagSummary, "id">;
}

export function TagForm({ action, cancel, tag }: TagFormProps): ReactNode {
  return (
    <Form edit schema={tagInput} action={action} initial={tag} failure="Tag has not been updated.">
      <InputField name="name" label="Name" autoComplete="off" />
      <ColorField name="color" label="Colour" />
      <SubmitRow cancel={cancel}>Update Tag</SubmitRow>
    </Form>
  );
}

interface MergeTagProps {
  action: FormAction;
  name: string;
  others: TagSummary[];
}

export function MergeTag({ action, name, others }: MergeTagProps): ReactNode {
  return (
    <ConfirmDialog
      trigger={<Button>Merge Tag</Button>}
      question={`Merge “${name}” into another tag?`}
      consequence="Its tickets will get the tag that you choose, and this one will be deleted."
    >
      <Form schema={mergeInput} action={action} failure="Tags have not been merged.">
        <SelectField name="intoId" label="Other tag" choices={choicesOf(others, "Choose a tag")} />
        <ConfirmButtons>
          <Submit>Merge</Submit>
        </ConfirmButtons>
      </Form>
    </ConfirmDialog>
  );
}
