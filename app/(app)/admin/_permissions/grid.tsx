"use client";

import type { ReactNode } from "react";
import { useController } from "react-hook-form";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { SubmitRow } from "@/components/form/submit";
import type { FormAction } from "@/lib/channels/web/results";
import { ACTIONS, type Action } from "@/lib/core/permissions/actions";
import { humanize } from "@/lib/platform/text/humanize";
import { cellOf, gridInput } from "@/lib/tracker/grants/grid";

interface CellsProps {
  projects: { id: number | null; name: string }[];
  permissions: string[];
  expiries: Record<string, Date | null>;
}

export function Grid({ action, ...cells }: CellsProps & { action: FormAction }): ReactNode {
  return (
    <Form
      edit
      schema={gridInput}
      action={action}
      initial={{ permissions: cells.permissions }}
      failure="Permissions have not been updated."
    >
      <Cells {...cells} />
      <p className="text-xs text-muted">
        View includes commenting, and nothing else counts without it. Manage makes a project admin,
        and implies all the others.
      </p>
      <div className="max-w-xs">
        <InputField
          name="expiresAt"
          label="Expiry"
          type="date"
          max="9999-12-31"
          hint="Optional, for the boxes that you tick now. They end as that day begins, in UTC."
        />
      </div>
      <SubmitRow>Update Permissions</SubmitRow>
    </Form>
  );
}

function Cells({ projects, permissions, expiries }: CellsProps): ReactNode {
  const { field } = useController<{ permissions: string[] }, "permissions">({
    name: "permissions",
    defaultValue: permissions,
  });
  const ticked = new Set(field.value);

  const toggle = (projectId: number | null, action: Action): void => {
    if (!ticked.delete(cellOf(projectId, action))) {
      ticked.add(cellOf(projectId, action));
      if (!ticked.has(cellOf(null, "view"))) ticked.add(cellOf(projectId, "view"));
    }
    field.onChange([...ticked]);
  };

  return (
    <div className="scrolls-sideways relative rounded-lg border">
      <table className="w-full">
        <thead className="text-xs text-muted">
          <tr className="*:bg-sunken *:px-2 *:py-2 *:font-medium">
            <th scope="col" className="sticky left-0 pl-3! text-left">
              Project
            </th>
            {ACTIONS.map((action) => (
              <th key={action} scope="col" className="w-22">
                {humanize(action)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {projects.map(({ id, name }) => (
            <tr key={id} className="border-t bg-canvas hover:bg-sunken">
              <th
                scope="row"
                className="sticky left-0 max-w-28 min-w-28 bg-inherit px-3 py-2 text-left font-medium sm:max-w-36"
              >
                {name}
              </th>
              {ACTIONS.map((action) => (
                <td key={action} className="p-0">
                  <label className="flex min-h-10 cursor-pointer flex-col items-center justify-center">
                    <input
                      type="checkbox"
                      aria-label={`${humanize(action)}: ${name}`}
                      checked={ticked.has(cellOf(id, action))}
                      onChange={() => toggle(id, action)}
                    />
                    <span className="text-[11px] text-muted">
                      {expiries[cellOf(id, action)]?.toISOString().slice(0, 10)}
                    </span>
                  </label>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
