import { type ReactNode, Suspense, lazy, useState } from "react";
import type { ActionResult } from "@/lib/channels/web/results";
import type { Question } from "./custom/missing-dialog";

const QuestionDialog = lazy(async () => ({
  default: (await import("./question-dialog")).QuestionDialog,
}));

type OrAsk = (change: Omit<Question, "missing" | "message">) => ActionResult;

/**
 * Sends a change of state. If that needs values which the tickets lack, or would leave sub-tickets open,
 * nothing is saved, and a dialog asks and sends both. `whenFree` can put the dialog off.
 */
export function useMissingValues(
  whenFree = (open: () => void): void => open(),
): [dialog: ReactNode, sendOrAsk: OrAsk] {
  const [questions, setQuestions] = useState<Question[]>([]);
  const sendOrAsk: OrAsk = async (change) => {
    const failure = await change.send({});
    if (!failure?.missing) return failure;
    const question = { ...change, missing: failure.missing, message: failure.message };
    const isOther = ({ ids }: Question): boolean => ids.join() !== change.ids.join();
    whenFree(() => setQuestions((earlier) => [...earlier.filter(isOther), question]));
    return undefined;
  };

  const [question] = questions;
  const close = (): void => {
    setQuestions((all) => all.filter((other) => other !== question));
    question!.onClose?.();
  };
  const dialog = question && (
    <Suspense key={question.ids.join()}>
      <QuestionDialog {...question} onClose={close} />
    </Suspense>
  );
  return [dialog, sendOrAsk];
}
