import { type ReactNode, useEffect } from "react";
import { createPortal } from "react-dom";
import { Form } from "@/components/form/form";
import { CheckboxField, InputField } from "@/components/form/inputs";
import { Cancel, Submit } from "@/components/form/submit";
import { Dialog } from "@/components/ui/dialog";
import { useDialogClose } from "@/components/ui/use-dialog-close";
import { nameInput, personInput, requesterInput } from "@/lib/tracker/contacts/input";
import type { ShownContact } from "@/lib/tracker/contacts/queries";
import { addCopyAction, renameContactAction, setRequesterAction } from "./actions";

const TASKS = {
  requester: {
    title: "Set the requester",
    about:
      "They can read the title, the description and every public comment, and get the next ones by mail.",
    schema: requesterInput,
    submit: "Save Requester",
    failure: "Requester has not been changed.",
  },
  copy: {
    title: "Put someone in copy",
    about:
      "They get public comments by mail from now on, with a link to the earlier ones, and can answer.",
    schema: personInput,
    submit: "Add to Copy",
    failure: "Nobody has been added.",
  },
  name: {
    title: "Correct the name",
    about: "This changes the name on this ticket only.",
    schema: nameInput,
    submit: "Save Name",
    failure: "Name has not been corrected.",
  },
};

export type ContactTask = keyof typeof TASKS;

interface ContactDialogProps {
  task: ContactTask;
  ticketId: number;
  /** The person to rename, or the requester to replace. */
  contact?: ShownContact;
  onClose(): void;
}

export function ContactDialog({ task, ticketId, contact, onClose }: ContactDialogProps): ReactNode {
  const { title, about, schema, submit, failure } = TASKS[task];
  const [frame, close] = useDialogClose();
  useEffect(() => frame.current!.querySelector("input")!.focus(), [frame]);
  const action =
    task === "name"
      ? renameContactAction.bind(null, contact!.id)
      : (task === "copy" ? addCopyAction : setRequesterAction).bind(null, ticketId);

  return createPortal(
    <Dialog label={title} onClose={onClose}>
      <div ref={frame} className="space-y-4 p-5">
        <div>
          <h2 className="text-base font-semibold">{title}</h2>
          <p className="text-muted">{about}</p>
        </div>
        <Form
          {...{ schema, action, failure }}
          initial={task === "name" ? { name: contact!.name } : {}}
          onSaved={close}
        >
          {task !== "name" && (
            <InputField name="email" label="Email" type="email" autoComplete="off" />
          )}
          <InputField
            name="name"
            label="Name"
            autoComplete="off"
            hint="Everyone who sees the ticket may read it, so an address is left out of it."
          />
          {task === "requester" && contact?.email && (
            <CheckboxField
              name="keepFormer"
              label={`Keep ${contact.name} in copy`}
              hint="Otherwise their link and their reply address stop working."
            />
          )}
          <div className="flex flex-wrap gap-2">
            <Submit>{submit}</Submit>
            <Cancel to={close} />
          </div>
        </Form>
      </div>
    </Dialog>,
    document.body,
  );
}
