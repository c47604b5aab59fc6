"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { FilesField } from "@/components/files/files-field";
import { Form } from "@/components/form/form";
import { CheckboxField, InputField, SelectField } from "@/components/form/inputs";
import { MarkdownField } from "@/components/form/markdown-field";
import { SubmitRow } from "@/components/form/submit";
import { TagsField } from "@/components/tags/tags-field";
import { assigneeChoices, priorityChoices } from "@/components/tickets/choices";
import type { FileView } from "@/lib/tracker/files/queries";
import type { Named } from "@/lib/tracker/tickets/imported";
import { ticketInput } from "@/lib/tracker/tickets/input";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import type { Person } from "@/lib/accounts/users/queries";
import type { FormAction } from "@/lib/channels/web/results";

interface TicketFormProps {
  action: FormAction;
  cancel: string;
  minDescription: number;
  /** Who can be assigned. Left out for someone who may not assign. */
  people?: Person[];
  assignee?: Named | null;
  ticket?: Pick<
    TicketDetails,
    "title" | "description" | "assigneeId" | "priority" | "dueOn" | "confidential"
  >;
  /** What a new ticket starts with. */
  start?: { title: string; description: string };
  files?: FileView[];
  /** Anyone may file a confidential ticket; changing that later needs a right. */
  offerConfidential?: boolean;
  /** The project whose tags are offered. Left out for someone who may not tag. */
  tagsOf?: number;
}

export function TicketForm({
  action,
  cancel,
  minDescription,
  people,
  assignee,
  ticket,
  start,
  files,
  offerConfidential = true,
  tagsOf,
}: TicketFormProps): ReactNode {
  const schema = useMemo(() => ticketInput(minDescription, ticket), [minDescription, ticket]);
  return (
    <Form
      schema={schema}
      action={action}
      initial={ticket ?? { priority: "normal", ...start }}
      edit={Boolean(ticket)}
      draft={usePathname()}
      failure={`Ticket has not been ${ticket ? "updated" : "created"}.`}
    >
      <InputField name="title" label="Title" autoComplete="off" autoFocus />
      <FilesField text="description" existing={files}>
        <MarkdownField name="description" label="Description" tall />
      </FilesField>
      <div className="grid gap-4 sm:grid-cols-3">
        {people && (
          <SelectField
            name="assigneeId"
            label="Assignee"
            choices={assigneeChoices(people, assignee)}
          />
        )}
        <SelectField name="priority" label="Priority" choices={priorityChoices} />
        <InputField name="dueOn" label="Due date" type="date" max="9999-12-31" />
      </div>
      {tagsOf && <TagsField projectId={tagsOf} />}
      {offerConfidential && (
        <CheckboxField
          name="confidential"
          label="Confidential"
          hint="Seen only by its author, its assignee, and those who may view confidential tickets."
        />
      )}
      <SubmitRow cancel={cancel}>{ticket ? "Update Ticket" : "Create Ticket"}</SubmitRow>
    </Form>
  );
}
