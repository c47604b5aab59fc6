"use client";

import { type ReactNode, useOptimistic } from "react";
import { useAction } from "@/components/actions/use-action";
import type { Choices } from "@/lib/channels/import/input";
import { chooseForImportAction } from "../actions";

export type Value = string | number | boolean | null;

export type Options = [value: Value, label: string][];

interface ChoiceProps {
  importId: number;
  /** The key in `Choices` that this sets. If that holds a record, `name` is the key within it. */
  choice: keyof Choices;
  name?: string;
  label: string;
  value: Value;
  options: Options;
  /** The label of a first option, whose value is null. */
  unset?: string | false;
  invalid?: boolean;
}

/** A select for one import choice. A change is saved at once, and queues a new preview. */
export function Choice(props: ChoiceProps): ReactNode {
  const { importId, choice, name, label, unset, invalid } = props;
  const options: Options = unset ? [[null, unset], ...props.options] : props.options;
  const [shown, show] = useOptimistic(props.value);
  const [pending, run] = useAction();
  const choose = (value: Value): void =>
    run(() => {
      show(value);
      return chooseForImportAction(importId, {
        [choice]: name === undefined ? value : { [name]: value },
      });
    });

  return (
    <select
      className="control"
      aria-label={label}
      aria-busy={pending}
      aria-invalid={invalid}
      value={String(shown)}
      onChange={({ target }) => choose(options[target.selectedIndex]![0])}
    >
      {options.map(([value, text]) => (
        <option key={String(value)} value={String(value)} disabled={value === null && !name}>
          {text}
        </option>
      ))}
    </select>
  );
}
