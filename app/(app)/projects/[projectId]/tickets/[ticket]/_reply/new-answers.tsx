import { type MouseEvent, type ReactNode, useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { useFormStatus } from "@/components/form/context";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import type { Answer } from "@/lib/tracker/comments/answers";

const SEEN = "lastSeenCommentId";

/**
 * Tells of the comments that have come since the writer began. The last one before that is a value of
 * the form, so a stored draft keeps it and the server can check it.
 */
export function NewAnswers({
  answers,
  internal,
}: {
  answers: Answer[];
  internal: boolean;
}): ReactNode {
  const { getValues, setValue } = useFormContext();
  const { pending } = useFormStatus();
  const [text, uploads, seen] = useWatch({ name: ["text", "uploads", SEEN] });
  const newest = answers[0]?.id ?? 0;
  const writing = Boolean(text || uploads);

  useEffect(() => {
    // The watched values may lag behind a draft that is being restored.
    const begun = Boolean(getValues("text") || getValues("uploads"));
    if (begun === (getValues(SEEN) === null)) setValue(SEEN, begun ? newest : null);
  }, [writing, newest, getValues, setValue]);

  const unread = answers.filter(({ id }) => id > (seen ?? newest)).reverse();
  const markAsRead = (): void => setValue(SEEN, newest);
  const sendAnyway = ({ currentTarget: { form } }: MouseEvent<HTMLButtonElement>): void => {
    if (pending) return;
    markAsRead();
    // This button is about to go, and would take the focus with it.
    form!.querySelector<HTMLElement>("[type=submit]")!.focus();
    form!.requestSubmit();
  };

  return (
    <div role="status" aria-label="New answers" className="empty:m-0">
      {unread.length > 0 && (
        <Alert tone="warning">
          <p className="font-medium">While you were writing:</p>
          <ul>
            {unread.map((answer) => (
              <li key={answer.id} className="wrap-anywhere">
                <bdi>{answer.name}</bdi> {whatWasDone(answer)}
              </li>
            ))}
          </ul>
          <div className="flex flex-wrap items-center gap-3 pt-1">
            <a href={`#comment-${unread[0]!.id}`} className="text-link" onClick={markAsRead}>
              {unread.length > 1 ? "Read them" : "Read it"}
            </a>
            <Button size="small" pending={pending} onClick={sendAnyway}>
              {internal ? "Add Note Anyway" : "Send Anyway"}
            </Button>
          </div>
        </Alert>
      )}
    </div>
  );
}

function whatWasDone({ internal, outsider }: Answer): string {
  if (internal) return "wrote an internal note.";
  return outsider ? "wrote from outside." : "answered.";
}
