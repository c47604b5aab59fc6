import type { ReactNode } from "react";
import type { Question } from "@/lib/tracker/desks/form";
import { type ControlProps, LightField } from "../../light-form";

export function QuestionField({ question }: { question: Question }): ReactNode {
  const { key, kind, label, help, required } = question;
  const layout = kind === "checkbox" ? "checkbox" : kind === "multi_select" ? "group" : undefined;
  return (
    <LightField
      name={`fields.${key}`}
      label={label}
      hint={help}
      optional={!required}
      layout={layout}
    >
      {(control) => CONTROLS[kind](control, question)}
    </LightField>
  );
}

type Control = (control: ControlProps, question: Question) => ReactNode;

function input(type: string): Control {
  return function Input(control, { initial, required }) {
    return (
      <input
        {...control}
        type={type}
        required={required}
        defaultValue={initial[0]}
        autoComplete="off"
        className="control"
      />
    );
  };
}

const CONTROLS: Record<Question["kind"], Control> = {
  text: input("text"),
  // A number input drops the characters that it does not expect, so "1,5" would become 15.
  number: input("text"),
  url: input("url"),
  date: input("date"),
  long_text: (control, { initial, required }) => (
    <textarea
      {...control}
      rows={4}
      required={required}
      defaultValue={initial[0]}
      className="control block"
    />
  ),
  checkbox: (control, { initial, required }) => (
    <input
      {...control}
      type="checkbox"
      value="true"
      required={required}
      defaultChecked={initial[0] === "true"}
    />
  ),
  select: (control, { options, initial, required }) => (
    <select {...control} required={required} defaultValue={initial[0]} className="control">
      <option value="">Choose…</option>
      {options.map((option) => (
        <option key={option} value={option}>
          {option}
        </option>
      ))}
    </select>
  ),
  multi_select: ({ id, "aria-describedby": notes, ...control }, { options, initial }) => (
    <div
      role="group"
      aria-labelledby={`${id}-label`}
      aria-describedby={notes}
      className="flex flex-wrap gap-x-5"
    >
      {options.map((option) => (
        <label key={option} className="flex min-h-8 items-center gap-2 wrap-anywhere">
          <input
            {...control}
            type="checkbox"
            value={option}
            defaultChecked={initial.includes(option)}
          />
          {option}
        </label>
      ))}
    </div>
  ),
};
