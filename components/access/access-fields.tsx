"use client";

import type { ReactNode } from "react";
import { useController } from "react-hook-form";
import { useFormStatus } from "@/components/form/context";
import { Field } from "@/components/form/field";
import { InputField } from "@/components/form/inputs";
import { Disclosure } from "@/components/ui/disclosure";
import { ACTIONS, type Action } from "@/lib/core/permissions/actions";
import { PRESETS, type Preset, presetOf } from "@/lib/core/permissions/presets";
import { humanize } from "@/lib/platform/text/humanize";

const PRESET_HINTS: Record<Preset, string> = {
  Viewer: "Reads and comments.",
  Reporter: "Reads, comments and files tickets.",
  Member: "Reads and comments, and files, edits, assigns, tags and closes tickets.",
  Admin: "Does everything here, sees confidential tickets, and decides who has access.",
};

/** A form's `actions` field: a select of presets, with a checkbox for each permission folded away below. */
export function RoleField(): ReactNode {
  const { initial } = useFormStatus();
  const { field } = useController<{ actions: Action[] }, "actions">({
    name: "actions",
    defaultValue: initial.actions ?? PRESETS.Member,
  });
  const preset = presetOf(field.value);
  const manages = field.value.includes("manage");
  const toggle = (action: Action): void => {
    const others = field.value.filter((held) => held !== action && held !== "view");
    field.onChange(["view", ...others, ...(field.value.includes(action) ? [] : [action])]);
  };

  return (
    <div className="space-y-1">
      <Field
        name="actions"
        label="Role"
        hint={preset ? PRESET_HINTS[preset] : "Only what is ticked."}
      >
        {(control) => (
          <select
            className="control"
            value={preset ?? ""}
            onChange={({ target }) => field.onChange(PRESETS[target.value as Preset])}
            {...control}
          >
            {Object.keys(PRESETS).map((name) => (
              <option key={name}>{name}</option>
            ))}
            {!preset && <option value="">Custom</option>}
          </select>
        )}
      </Field>
      <Disclosure
        label="Choose single permissions"
        open={Boolean(initial.actions && !presetOf(initial.actions))}
      >
        <div className="grid grid-cols-2 gap-x-2">
          {ACTIONS.map((action) => (
            <label key={action} className="flex min-h-7 items-center gap-2">
              <input
                type="checkbox"
                checked={manages || field.value.includes(action)}
                disabled={action === "view" || (manages && action !== "manage")}
                onChange={() => toggle(action)}
              />
              {humanize(action)}
            </label>
          ))}
        </div>
      </Disclosure>
    </div>
  );
}

/** A form's `expiresAt` field. */
export function ExpiryField(): ReactNode {
  return (
    <InputField
      name="expiresAt"
      label="Expiry"
      type="date"
      max="9999-12-31"
      hint="Optional. Access ends as that day begins, in UTC."
    />
  );
}
