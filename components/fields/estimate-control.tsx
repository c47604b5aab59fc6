import type { ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { useFormStatus } from "@/components/form/context";
import { Field as FormField } from "@/components/form/field";
import type { Field } from "@/lib/tracker/fields/field";
import { readEstimate } from "@/lib/tracker/fields/read-estimate";

/** A text input, because a number input drops the characters that it does not expect: "1,5" becomes 15. */
export function EstimateControl({ field }: { field: Field<"estimate"> }): ReactNode {
  const { key: name, label, unit } = field;
  const { register } = useFormContext();
  const { initial } = useFormStatus();
  const setValueAs = (held: unknown): unknown => readEstimate(String(held ?? ""), unit);
  return (
    <FormField name={name} label={label} marks={unit ? `in ${unit}` : "in each project's unit"}>
      {(control) => (
        <input
          className="control"
          autoComplete="off"
          inputMode="decimal"
          defaultValue={initial[name] ?? ""}
          {...control}
          {...register(name, { setValueAs })}
        />
      )}
    </FormField>
  );
}
