import { useRouter } from "next/navigation";
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef } from "react";
import { useFormContext } from "react-hook-form";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { Cancel, Submit } from "@/components/form/submit";
import { Button } from "@/components/ui/button";
import { counted } from "@/lib/platform/text/humanize";
import { ticketInput } from "@/lib/tracker/tickets/input";
import { type LinkRequest, requestLink } from "../../../../../_keyboard/link-request";
import { addChildAction } from "./actions";
import { fullFormPath } from "./full-form";

interface AddChildProps {
  parent: { id: number; projectId: number };
  minDescription: number;
  /** Each new one puts the focus into the form. */
  request: LinkRequest;
  onClose(): void;
}

/** It stays open for the next sub-ticket. Escape closes it and keeps the draft. */
export function AddChild({ parent, minDescription, request, onClose }: AddChildProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const described = minDescription > 0;
  const schema = useMemo(
    () =>
      ticketInput(minDescription).pick({ title: true, ...(described && { description: true }) }),
    [minDescription, described],
  );
  const input = (name: string): HTMLInputElement | null =>
    frame.current!.querySelector(`[name=${name}]`);
  useEffect(() => frame.current!.querySelector("input")!.focus(), [request]);

  const close = (): void => {
    onClose();
    document
      .querySelector<HTMLElement>("main [data-shortcut=link]")
      ?.focus({ preventScroll: true });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return;
    const description = input("description");
    if (event.key === "Escape") close();
    else if (event.key === "Enter" && event.target === input("title") && description?.value === "")
      description.focus();
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={frame}
      role="group"
      aria-label="New sub-ticket"
      className="rounded-lg border bg-raised p-3 shadow-xs [&_form]:space-y-3"
      onKeyDown={onKeyDown}
    >
      <Form
        schema={schema}
        action={(values, key) => addChildAction(parent.id, values, key)}
        draft={`sub-ticket of ${parent.id}`}
        failure="Sub-ticket has not been created."
      >
        <InputField name="title" label="Title" autoComplete="off" autoFocus />
        {described && (
          <InputField
            name="description"
            label="Description"
            autoComplete="off"
            hint={`This project asks for at least ${counted(minDescription, "character")}.`}
          />
        )}
        <div className="flex flex-wrap gap-1">
          <Submit>Create Sub-ticket</Submit>
          <Cancel to={close} reopen={() => requestLink("new_child")} />
          <FullForm parent={parent} />
        </div>
      </Form>
    </div>
  );
}

/** Takes what has been typed to the form that has all fields. */
function FullForm({ parent }: Pick<AddChildProps, "parent">): ReactNode {
  const router = useRouter();
  const { getValues, setValue } = useFormContext();
  const open = (): void => {
    const typed = getValues();
    router.push(fullFormPath(parent, typed));
    // Otherwise it would come back here as a draft, after the ticket has been created there.
    for (const name of Object.keys(typed)) setValue(name, "");
  };
  return (
    <Button look="quiet" className="sm:ml-auto" onClick={open}>
      More Fields
    </Button>
  );
}
