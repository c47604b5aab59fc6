"use client";

import { type ReactNode, useId } from "react";
import { useFormContext, useFormState } from "react-hook-form";
import { Field, type FieldProps } from "@/components/form/field";
import { humanize } from "@/lib/platform/text/humanize";

interface TextRowsProps<Value> extends FieldProps {
  /** A row for each key, in this order. */
  keys: readonly string[];
  values: Record<string, Value>;
  format(value: Value): string;
  placeholder: string;
}

/** A field whose value is an object, with a line of text for each of its keys. */
export function TextRows<Value>({
  keys,
  values,
  format,
  placeholder,
  ...field
}: TextRowsProps<Value>): ReactNode {
  const formatAll = (theirs: unknown): string =>
    keys
      .map((key) => `${humanize(key)}: ${format((theirs as typeof values)[key]!) || placeholder}`)
      .join("\n");
  return (
    <Field {...field} group formatValue={formatAll}>
      {({ id, "aria-describedby": notes }) => (
        <div
          role="group"
          aria-labelledby={`${id}-label`}
          aria-describedby={notes}
          className="space-y-1.5"
        >
          {keys.map((key) => (
            <TextRow
              key={key}
              name={`${field.name}.${key}`}
              label={humanize(key)}
              text={format(values[key]!)}
              placeholder={placeholder}
            />
          ))}
        </div>
      )}
    </Field>
  );
}

function TextRow({
  name,
  label,
  text,
  placeholder,
}: Record<"name" | "label" | "text" | "placeholder", string>): ReactNode {
  const id = useId();
  const { register, getFieldState } = useFormContext();
  const error = getFieldState(name, useFormState()).error?.message;
  return (
    <div className="grid grid-cols-[5.5rem_minmax(0,1fr)] items-center gap-y-1">
      <label htmlFor={id} className="text-muted">
        {label}
      </label>
      <input
        id={id}
        className="control"
        autoComplete="off"
        defaultValue={text}
        placeholder={placeholder}
        aria-invalid={Boolean(error)}
        aria-describedby={error && `${id}-error`}
        {...register(name)}
      />
      {error && (
        <p id={`${id}-error`} className="col-start-2 text-danger">
          {label} {error}
        </p>
      )}
    </div>
  );
}
