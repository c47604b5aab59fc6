import { type KeyboardEvent, type ReactNode, useState } from "react";
import { useFormContext } from "react-hook-form";
import { insertAtCaret } from "@/components/editor/edit";
import { useJson } from "@/components/requests/use-json";
import { Button, ButtonLink } from "@/components/ui/button";
import { useListbox } from "@/components/ui/listbox";
import { matching } from "@/components/ui/matching";
import { paths } from "@/lib/channels/web/paths";
import { excerpt } from "@/lib/platform/text/clean";
import { foldName } from "@/lib/platform/text/names";
import type { FilledReply } from "@/lib/tracker/saved-replies/queries";
import { useEarlyKeys } from "../../../../../_keyboard/use-early-keys";
import { SaveAsReply } from "./save-as-reply";

interface ReplyPickerProps {
  ticketId: number;
  projectId: number;
  editable: boolean;
  /** The requester's name. */
  requester?: string;
  close(): void;
}

/** Finds a saved reply by its name or its text, and puts it in at the caret. */
export function ReplyPicker(props: ReplyPickerProps): ReactNode {
  const { ticketId, projectId, editable, close } = props;
  const draft: string = useFormContext().getValues("text") ?? "";
  const { answer: replies } = useJson<FilledReply[]>(`/saved_replies?ticket=${ticketId}`);
  const [typed, setTyped] = useState("");
  const [saving, setSaving] = useState(false);
  const putOff = useEarlyKeys(replies !== undefined);

  const found = search(replies ?? [], typed);
  const { input, handleKey, list } = useListbox({
    label: "Saved replies",
    options: found.map(({ id, name, text }) => ({
      name: String(id),
      label: name,
      hint: gistOf(text),
    })),
    onPick(picked) {
      close();
      const { text } = found.find(({ id }) => String(id) === picked)!;
      insertAtCaret(document.querySelector("[data-reply]"), text);
    },
    autoHighlight: true,
    className: "border-t",
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return;
    if (replies === undefined && /^(Enter|ArrowUp|ArrowDown)$/.test(event.key)) putOff(event);
    // With no match, Enter would send the comment.
    else if (!handleKey(event) && event.key === "Enter") event.preventDefault();
  };

  if (saving) return <SaveAsReply {...props} text={draft} />;
  return (
    <>
      <input
        {...input}
        aria-label="Find a saved reply"
        placeholder="Find a saved reply"
        maxLength={100}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={onKeyDown}
        className="w-full px-3 py-2.5 outline-none max-sm:text-base"
      />
      {list || (
        <p role="status" className="border-t px-3 py-2.5 text-muted">
          {whyEmpty(replies)}
        </p>
      )}
      <div className="flex flex-wrap justify-between border-t p-1">
        <ButtonLink look="quiet" size="small" href={paths.savedReplies(projectId)}>
          {editable ? "Manage saved replies" : "See all saved replies"}
        </ButtonLink>
        {editable && draft.trim() && (
          <Button look="quiet" size="small" onClick={() => setSaving(true)}>
            Save as a Reply
          </Button>
        )}
      </div>
    </>
  );
}

/** Those that match by name come first. */
function search(replies: FilledReply[], typed: string): FilledReply[] {
  const words = foldName(typed).split(" ");
  const byWords = replies.filter(({ name, text }) => {
    const all = foldName(`${name} ${text}`);
    return words.every((word) => all.includes(word));
  });
  return [...new Set([...matching(replies, typed), ...byWords])];
}

/** The start of a reply, after the greeting that most have in common. */
function gistOf(text: string): string {
  return excerpt(text.replace(/^.{0,40}[,!:]\n+/, "").replace(/\\|\*\*|`/g, ""), 28);
}

function whyEmpty(replies: FilledReply[] | null | undefined): string {
  if (replies === undefined) return "Loading…";
  if (replies === null) return "The saved replies could not be loaded.";
  return replies.length > 0 ? "No saved reply matches." : "This project has no saved replies yet.";
}
