"use client";

import type { ReactNode } from "react";
import { insertAtCaret } from "@/components/editor/edit";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { MarkdownField } from "@/components/form/markdown-field";
import { SubmitRow } from "@/components/form/submit";
import { Button } from "@/components/ui/button";
import type { FormAction } from "@/lib/channels/web/results";
import { savedReplyInput } from "@/lib/tracker/saved-replies/input";
import { PLACEHOLDERS } from "@/lib/tracker/saved-replies/placeholders";

interface ReplyFormProps {
  action: FormAction;
  cancel: string;
  draft: string;
  /** The saved reply that is being edited. */
  initial?: { name: string; text: string };
}

export function ReplyForm({ cancel, ...form }: ReplyFormProps): ReactNode {
  const edit = form.initial !== undefined;
  return (
    <Form
      schema={savedReplyInput}
      edit={edit}
      failure={`Saved reply has not been ${edit ? "updated" : "created"}.`}
      {...form}
    >
      <InputField name="name" label="Name" autoComplete="off" autoFocus={!edit} />
      <MarkdownField
        name="text"
        label="Text"
        tall
        placeholder="Hello {{requester.first_name}}, …"
      />
      <fieldset className="space-y-1.5">
        <legend className="font-medium">Insert a placeholder</legend>
        <div className="flex flex-wrap gap-1.5">
          {Object.entries(PLACEHOLDERS).map(([key, label]) => (
            <Button
              key={key}
              size="small"
              onClick={({ currentTarget }) => insertAtCaret(currentTarget.form, `{{${key}}}`)}
            >
              {label}
            </Button>
          ))}
        </div>
        <p className="text-xs text-muted">
          A requester without a name is “there”, as in “Hello there”. For another word, write{" "}
          <code>{"{{requester.name|customer}}"}</code>.
        </p>
      </fieldset>
      <SubmitRow cancel={cancel}>{edit ? "Update Saved Reply" : "Create Saved Reply"}</SubmitRow>
    </Form>
  );
}
