import { type KeyboardEvent, type ReactNode, useId, useState, useTransition } from "react";
import { attempt } from "@/components/actions/attempt";
import { Button } from "@/components/ui/button";
import { withPlaceholders } from "@/lib/tracker/saved-replies/fill";
import { saveAsReplyAction } from "../../../settings/desk/replies/actions";

interface SaveAsReplyProps {
  projectId: number;
  text: string;
  requester?: string;
  close(): void;
}

/** Asks for the name under which to save the comment's text. It is inside that form, so it is none itself. */
export function SaveAsReply({ projectId, text, requester, close }: SaveAsReplyProps): ReactNode {
  const id = useId();
  const [name, setName] = useState("");
  const [problem, setProblem] = useState<string>();
  const [pending, start] = useTransition();

  const save = (): void => {
    if (pending) return;
    start(async () => {
      const values = { name, text: withPlaceholders(text, requester) };
      const failure = await attempt(() => saveAsReplyAction(projectId, values));
      if (failure) setProblem(failure.message);
      else close();
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    save();
  };

  return (
    <div className="space-y-2 p-3">
      <label htmlFor={id} className="block font-medium">
        Name of the saved reply
      </label>
      <input
        id={id}
        autoFocus
        autoComplete="off"
        aria-describedby={`${id}-notes`}
        aria-invalid={Boolean(problem)}
        value={name}
        onChange={({ target }) => setName(target.value)}
        onKeyDown={onKeyDown}
        className="control"
      />
      <div id={`${id}-notes`} aria-live="polite" className="space-y-1">
        {problem && <p className="text-danger">{problem}</p>}
        <p className="text-xs text-muted">
          The whole team can use it. The requester’s name becomes a placeholder, and files are left
          out.
        </p>
      </div>
      <Button look="primary" pending={pending} onClick={save}>
        Create Saved Reply
      </Button>
    </div>
  );
}
