import { clsx } from "clsx";
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { useController, useFormContext, useWatch } from "react-hook-form";
import { Alert } from "@/components/ui/alert";
import { useHydrated } from "@/components/ui/use-hydrated";
import { NOTE_BOX } from "../../../../_conversation/note-look";
import { QUOTE_NOTE_EVENT } from "../../../../_conversation/quote";
import { Recipients } from "../../../../_conversation/recipients";

interface CommentKindProps {
  /** Whether the writer holds `view internal`. */
  inTeam: boolean;
  /** Whether a public comment is mailed to people outside, which gives it a look of its own too. */
  mailed: boolean;
  /** Whether the form names the people outside apart from the watchers. */
  atDesk: boolean;
  /** The form's fields. `choice` switches between a comment and a note, and says who will get it. */
  children(internal: boolean, choice: ReactNode): ReactNode;
}

/** Gives the comment form its kind, and the look of a note while one is being written. */
export function CommentKind({ inTeam, mailed, atDesk, children }: CommentKindProps): ReactNode {
  // The field exists without the right too, so that a note's draft never turns public by itself.
  const { field } = useController({ name: "internal", defaultValue: false });
  const { value: internal, onChange: setInternal } = field;
  const { getValues } = useFormContext();
  const text: string = useWatch({ name: "text" }) ?? "";
  // These two are fields from the start, so that a stored draft brings them back.
  const { field: quoted } = useController({ name: "quotedNote", defaultValue: false });
  const { value: quotedNote, onChange: setQuotedNote } = quoted;
  useController({ name: "lastSeenCommentId", defaultValue: null });
  const [visits, setVisits] = useState(0);
  const hydrated = useHydrated();
  const frame = useRef<HTMLDivElement>(null);
  const hintId = useId();

  useEffect(() => {
    const listeners = new AbortController();
    const onQuote = (): void => {
      setQuotedNote(true);
      setInternal(true);
    };
    frame.current!.addEventListener(QUOTE_NOTE_EVENT, onQuote, listeners);
    const onVisit = (): void => setVisits((count) => count + 1);
    frame.current!.querySelector("textarea")!.addEventListener("focus", onVisit, listeners);
    return () => listeners.abort();
  }, [setInternal, setQuotedNote]);

  const empty = text === "";
  useEffect(() => {
    // With the text, any quotation has gone.
    if (!empty) return () => void (getValues("text") || setQuotedNote(false));
  }, [empty, getValues, setQuotedNote]);

  const choice = (inTeam || internal) && (
    <div className="space-y-0.5">
      <label className="flex w-fit items-center gap-2 font-medium">
        <input
          type="checkbox"
          role="switch"
          aria-checked={internal}
          name="internal"
          aria-describedby={hintId}
          checked={internal}
          disabled={!hydrated}
          onChange={({ target }) => setInternal(target.checked)}
        />
        Internal note
      </label>
      <div className="space-y-0.5 pl-6">
        <p id={hintId} className={clsx("text-xs", internal ? "text-warning" : "text-muted")}>
          {internal
            ? "Only the team will see the text and its files. A new state or tag is public."
            : "Off: everyone who can see this ticket will see the comment."}
        </p>
        <div className="min-h-4">
          {inTeam && (internal || text !== "" || visits > 0) && (
            <Recipients internal={internal} round={visits} atDesk={atDesk} />
          )}
        </div>
        {quotedNote && !internal && /^>/m.test(text) && (
          <Alert tone="warning">
            <p role="status">This public comment quotes an internal note.</p>
          </Alert>
        )}
      </div>
    </div>
  );

  return (
    <div
      ref={frame}
      className={clsx(
        "-m-3 space-y-4 rounded-lg border p-[11px]",
        internal ? NOTE_BOX : mailed ? "border-accent/60 bg-accent/4" : "border-transparent",
      )}
    >
      {children(internal, choice)}
    </div>
  );
}
