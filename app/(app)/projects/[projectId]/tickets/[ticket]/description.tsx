"use client";

import { Pencil } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { FilesField } from "@/components/files/files-field";
import { DraftDot } from "@/components/form/draft-dot";
import { Form } from "@/components/form/form";
import { MarkdownField } from "@/components/form/markdown-field";
import { Cancel, Submit } from "@/components/form/submit";
import { Button } from "@/components/ui/button";
import type { FileView } from "@/lib/tracker/files/queries";
import type { Tally } from "@/lib/tracker/reactions/queries";
import { ticketInput } from "@/lib/tracker/tickets/input";
import { TextActions } from "../../../../_conversation/text-actions";
import { useEditing } from "../../../../_conversation/use-editing";
import { changeTicketAction } from "../actions";

interface Editable {
  description: string;
  minDescription: number;
  files: FileView[];
}

interface DescriptionProps {
  ticketId: number;
  tallies: Tally[];
  empty: boolean;
  /** Left out for someone who may not edit the description. */
  editable?: Editable;
  /** Buttons after the description's own. */
  actions?: ReactNode;
  /** The rendered text and the files. */
  children: ReactNode;
}

/** A ticket's description, which turns into its form. */
export function Description({
  ticketId,
  tallies,
  empty,
  editable,
  actions,
  children,
}: DescriptionProps): ReactNode {
  const { editing, opener, start, stop } = useEditing();
  if (editing && editable)
    return <DescriptionForm ticketId={ticketId} {...editable} onDone={stop} onReopen={start} />;
  return (
    <section aria-label="Ticket description" className="space-y-2">
      {empty && <p className="text-muted">No description.</p>}
      {children}
      <TextActions
        type="ticket"
        id={ticketId}
        tallies={tallies}
        path={`/tickets/${ticketId}`}
        quotable={!empty}
      >
        {editable && (
          <Button
            ref={opener}
            look="quiet"
            size="small"
            data-shortcut="edit-description"
            onClick={start}
          >
            <Pencil className="size-3.5" /> Edit Description
            <DraftDot name={`description of ${ticketId}`} />
          </Button>
        )}
        {actions}
      </TextActions>
    </section>
  );
}

function DescriptionForm({
  ticketId,
  description,
  minDescription,
  files,
  onDone,
  onReopen,
}: Editable & { ticketId: number; onDone(): void; onReopen(): void }): ReactNode {
  const schema = useMemo(
    () =>
      ticketInput(minDescription, { description }).pick({
        description: true,
        fileIds: true,
        removedFileIds: true,
      }),
    [minDescription, description],
  );
  return (
    <Form
      edit
      schema={schema}
      action={(values) => changeTicketAction(ticketId, values)}
      initial={{ description }}
      draft={`description of ${ticketId}`}
      failure="Ticket has not been updated."
      onSaved={onDone}
    >
      <FilesField existing={files}>
        <MarkdownField name="description" label="Description" tall autoFocus />
      </FilesField>
      <div className="flex justify-end gap-2">
        <Cancel to={onDone} reopen={onReopen} />
        <Submit>Update Description</Submit>
      </div>
    </Form>
  );
}
