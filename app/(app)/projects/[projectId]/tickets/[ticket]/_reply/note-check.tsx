import { type ReactNode, useEffect, useState } from "react";
import { useFormContext } from "react-hook-form";
import { useFormStatus } from "@/components/form/context";
import { Alert } from "@/components/ui/alert";
import { repeatsNote } from "./repeats-note";

/** Holds back a reply that quotes or repeats an internal note, until its writer says that it may leave. */
export function NoteCheck(): ReactNode {
  const { getValues } = useFormContext();
  const { beforeSubmit } = useFormStatus();
  const [state, setState] = useState<"held" | "allowed">();

  useEffect(
    () =>
      beforeSubmit(async () => {
        if (state === "allowed") return true;
        const text: string = getValues("text") ?? "";
        const held = (getValues("quotedNote") && /^>/m.test(text)) || repeatsNoteOnPage(text);
        setState(held ? "held" : undefined);
        return !held;
      }),
    [state, beforeSubmit, getValues],
  );

  return (
    state && (
      <Alert tone="danger">
        <p className="font-medium">This reply has text from an internal note.</p>
        <label className="flex w-fit items-center gap-2">
          <input
            type="checkbox"
            autoFocus
            checked={state === "allowed"}
            onChange={({ target }) => setState(target.checked ? "allowed" : "held")}
          />
          Mail it outside all the same
        </label>
      </Alert>
    )
  );
}

function repeatsNoteOnPage(text: string): boolean {
  const texts = [...document.querySelectorAll("main .markdown:not(form *)")];
  const those = (internal: boolean): string[] =>
    texts.flatMap((one) =>
      Boolean(one.closest("[data-internal]")) === internal ? one.textContent : [],
    );
  return repeatsNote(text, those(true), those(false));
}
