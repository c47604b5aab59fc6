import type { ReactNode } from "react";
import { InputField } from "@/components/form/inputs";

export function DayFields(): ReactNode {
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <InputField
        type="date"
        name="startOn"
        label="Start date"
        hint="Optional. With both dates, it is a sprint."
      />
      <InputField type="date" name="dueOn" label="Due date" hint="Optional." />
    </div>
  );
}
