import { type ComponentProps, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { type Save, useSaved } from "./use-saved";
import { VALUE_CLASSES, ValueButton } from "./value-button";

interface InlineInputProps extends Pick<
  ComponentProps<"input">,
  "type" | "max" | "inputMode" | "autoComplete" | "placeholder"
> {
  label: string;
  /** Empty for no value. */
  value: string;
  show(value: string): ReactNode;
  save: Save<string>;
}

/** A value that turns into an input when it is pressed. A refusal leaves the input open. */
export function InlineInput({ label, value, show, save, ...input }: InlineInputProps): ReactNode {
  // Undefined until the input is first opened, so that the button takes the focus only after an
  // edit.
  const [editing, setEditing] = useState<boolean>();
  const [shown, pending, choose] = useSaved(value, async (typed) => {
    const failure = await save?.(typed);
    if (!failure) setEditing(false);
    return failure;
  });
  const content = shown ? show(shown) : <span className="text-muted">None</span>;

  return (
    <>
      <dt>{label}</dt>
      <dd>
        {!save && <span className={VALUE_CLASSES}>{content}</span>}
        {save && !editing && (
          <ValueButton
            pending={pending}
            autoFocus={editing === false}
            onClick={() => setEditing(true)}
          >
            <span className="sr-only">{label}:</span> {content}
          </ValueButton>
        )}
        {editing && (
          <form
            className="flex flex-wrap gap-1.5"
            onKeyDown={({ key }) => key === "Escape" && setEditing(false)}
            onSubmit={(event) => {
              event.preventDefault();
              if (!pending) choose(String(new FormData(event.currentTarget).get("value")));
            }}
          >
            <input
              {...input}
              name="value"
              aria-label={label}
              defaultValue={value}
              autoFocus
              className="control"
            />
            <Button type="submit" size="small" look="primary" pending={pending}>
              Save
            </Button>
            <Button size="small" look="quiet" onClick={() => setEditing(false)}>
              Cancel
            </Button>
          </form>
        )}
      </dd>
    </>
  );
}
