import type { FormAnswer } from "@/db/schema";
import type { FieldErrors } from "@/lib/platform/errors";
import { BLANK } from "@/lib/platform/input/fields";
import { FormValue } from "@/lib/platform/input/form-value";
import { markdownFromText } from "@/lib/platform/markdown/from-text";
import { cleanLine, cleanText, excerpt } from "@/lib/platform/text/clean";
import type { CustomField } from "@/lib/tracker/fields/field";
import { Refused, toStored } from "@/lib/tracker/fields/values/convert";
import type { GivenValues } from "@/lib/tracker/fields/values/input";
import type { Slot } from "@/lib/tracker/fields/values/slots";
import type { AskedSlot } from "./form";

/**
 * Checks the texts that a form sent, by key. What it has for a field that is no longer asked is kept
 * as words. So nothing typed is lost, and a hidden field looks like one that never existed.
 */
export function readAnswers(
  slots: AskedSlot[],
  given: Record<string, string[]>,
): { answers: FormAnswer[]; problems: FieldErrors } {
  const answers: FormAnswer[] = [];
  const problems: FieldErrors = {};
  for (const [key, texts] of Object.entries(given)) {
    const words = cleanText(texts.join(", ")).trim();
    const slot = slots.find(({ field }) => field.custom.key === key);
    if (!slot) {
      if (words)
        answers.push({ fieldId: 0, label: excerpt(cleanLine(key), 100), value: null, words });
      continue;
    }
    const { field } = slot;
    const stored = toStored(slot, words ? new FormValue(texts) : null);
    if (stored instanceof Refused) problems[field.key] = [stored.problem];
    else
      answers.push({
        fieldId: field.custom.id,
        label: field.label,
        value: stored.value,
        words: wordsFor(stored.value, words),
      });
  }
  for (const { field, required } of slots) {
    const filled = answers.some(
      ({ fieldId, value }) => fieldId === field.custom.id && value !== null,
    );
    if (required && !filled)
      problems[field.key] ??= [field.kind === "checkbox" ? "must be ticked" : BLANK];
  }
  return { answers, problems };
}

/**
 * Fits answers to the fields as they are now. A renamed option is followed. An answer that no field
 * takes any more goes below the description.
 */
export function settleAnswers(
  slots: Slot[],
  answers: FormAnswer[],
  description: string,
): { fields: GivenValues; description: string } {
  const fields: GivenValues = {};
  const paragraphs = [description];
  for (const { fieldId, label, value, words } of answers) {
    const slot = slots.find(({ field }) => field.custom.id === fieldId);
    const input = slot && inputOf(slot.field, value);
    if (slot && !(toStored(slot, input) instanceof Refused)) fields[slot.field.custom.key] = input;
    else if (words) paragraphs.push(markdownFromText(`${label}: ${words}`));
  }
  return { fields, description: paragraphs.join("\n\n") };
}

function wordsFor(value: FormAnswer["value"], typed: string): string {
  if (value === null) return "";
  return value === true ? "Yes" : typed;
}

/** An option that has gone becomes undefined, which `toStored` refuses. */
function inputOf(field: CustomField, value: FormAnswer["value"]): unknown {
  if (value === null || !("options" in field)) return value;
  const nameOf = (id: unknown): string | undefined =>
    field.options.find((option) => option.id === id)?.value;
  return Array.isArray(value) ? value.map(nameOf) : nameOf(value);
}
