"use client";

import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { color } from "@/lib/platform/input/fields";
import { useFormStatus } from "./context";
import { Field, type FieldProps } from "./field";

/** A hex colour, typed or picked. */
export function ColorField(field: FieldProps): ReactNode {
  const { register, setValue } = useFormContext();
  const { initial } = useFormStatus();
  const typed: unknown = useWatch({ name: field.name }) ?? initial[field.name];

  return (
    <Field {...field}>
      {(control) => (
        <div className="flex gap-2">
          <input
            className="control w-32 font-mono"
            autoComplete="off"
            defaultValue={initial[field.name]}
            {...control}
            {...register(field.name)}
          />
          <input
            type="color"
            aria-label="Pick from a palette"
            className="control h-auto w-12 cursor-pointer p-1"
            value={color().safeParse(typed).data ?? "#888888"}
            onChange={({ target }) => setValue(field.name, target.value, { shouldValidate: true })}
          />
        </div>
      )}
    </Field>
  );
}
