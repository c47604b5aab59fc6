import { type ReactNode, useId } from "react";

/** A labelled control in a GET form, which only changes the URL and so needs no script. */
export function FilterField({
  label,
  children,
}: {
  label: string;
  children(id: string): ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <div className="min-w-0 flex-1 basis-36 space-y-1">
      <label htmlFor={id} className="block text-xs font-medium text-muted">
        {label}
      </label>
      {children(id)}
    </div>
  );
}

export function DayFilter({
  label,
  name,
  day,
}: {
  label: string;
  name: string;
  day?: string;
}): ReactNode {
  return (
    <FilterField label={label}>
      {(id) => (
        <input
          id={id}
          name={name}
          type="date"
          max="9999-12-31"
          defaultValue={day}
          className="control"
        />
      )}
    </FilterField>
  );
}
