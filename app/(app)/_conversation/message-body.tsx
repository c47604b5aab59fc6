import { Pencil, Trash2 } from "lucide-react";
import { type ReactNode, use } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { DraftDot } from "@/components/form/draft-dot";
import { Form } from "@/components/form/form";
import { Cancel, Submit } from "@/components/form/submit";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { humanize } from "@/lib/platform/text/humanize";
import type { FileView } from "@/lib/tracker/files/queries";
import { messageFields } from "@/lib/tracker/messages/input";
import type { MessageType } from "@/lib/tracker/messages/kind";
import { deleteMessageAction, updateMessageAction } from "./actions";
import { MailedOutside } from "./mailed-outside";
import { MessageField } from "./message-field";
import { Recipients } from "./recipients";
import { useEditing } from "./use-editing";

const NOT_TAKEN_BACK =
  "Mail that has already left, to the requester or anyone in copy, cannot be taken back.";
const NOT_MAILED_AGAIN =
  "Mail that has already left keeps the old text, and an edit is not mailed. People outside see it only through their link.";

interface MessageBodyProps {
  type: MessageType;
  id: number;
  /** The Markdown, for someone who may edit it. */
  source?: string;
  internal?: boolean;
  files: FileView[];
  children: ReactNode;
}

/** A message's text with the controls of someone who may delete it, and perhaps edit it. */
export function MessageBody({
  type,
  id,
  source,
  internal,
  files,
  children,
}: MessageBodyProps): ReactNode {
  const { editing, opener, start, stop } = useEditing();
  const noun = humanize(type);
  const mailed = use(MailedOutside) !== undefined && !internal;
  return (
    <>
      <div className="absolute top-1.5 right-1.5 flex">
        {source !== undefined && (
          <Button
            ref={opener}
            look="quiet"
            size="icon"
            aria-label={`Edit ${noun}`}
            title={`Edit ${noun}`}
            aria-expanded={editing}
            onClick={start}
          >
            <Pencil className="size-3.5" />
            <DraftDot name={`${type} ${id}`} />
          </Button>
        )}
        <ConfirmButton
          look="quiet"
          size="icon"
          aria-label={`Delete ${noun}`}
          title={`Delete ${noun}`}
          action={() => deleteMessageAction(type, id)}
          question={`Delete this ${type}?`}
          consequence={`It moves to the trash. ${internal ? "The team" : "Others"} will see only that a ${type} was removed.${mailed ? ` ${NOT_TAKEN_BACK}` : ""}`}
        >
          <Trash2 className="size-3.5" />
        </ConfirmButton>
      </div>
      {editing && source !== undefined ? (
        <Form
          edit
          schema={messageFields}
          action={(values) => updateMessageAction(type, id, values)}
          initial={{ text: source }}
          draft={`${type} ${id}`}
          failure={`${noun} has not been updated.`}
          onSaved={stop}
        >
          <MessageField files={files} autoFocus />
          {internal && <Recipients internal onlyWarning />}
          {mailed && (
            <Alert>
              <p>{NOT_MAILED_AGAIN}</p>
            </Alert>
          )}
          <div className="flex justify-end gap-2">
            <Cancel to={stop} reopen={start} />
            <Submit>Update {noun}</Submit>
          </div>
        </Form>
      ) : (
        children
      )}
    </>
  );
}
