import { createContext, use } from "react";
import type { FieldValues } from "react-hook-form";

interface FormStatus {
  /** What the fields hold at first. */
  initial: FieldValues;
  /** After a conflict: what someone else saved, by field. */
  theirs: FieldValues;
  pending: boolean;
  /** The values have been sent, so a change made now would be lost. */
  saving: boolean;
  /** Has each submit wait for `step`, and stop if it gives false. Returns the way to undo that. */
  beforeSubmit(step: () => Promise<boolean>): () => void;
  /** Throws the draft away, and a submit that still waits. */
  cancel(): void;
}

export const FormStatusContext = createContext<FormStatus>({
  initial: {},
  theirs: {},
  pending: false,
  saving: false,
  beforeSubmit: () => () => {},
  cancel() {},
});

export function useFormStatus(): FormStatus {
  return use(FormStatusContext);
}
