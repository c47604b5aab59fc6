import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { DueDate } from "@/components/ui/time";
import { FACE, Opener } from "./opener";
import { type Save, useSaved } from "./use-saved";

export function DuePicker({
  value,
  closed,
  save,
}: {
  value: string | null;
  closed: boolean;
  save: Save<string | null>;
}): ReactNode {
  const [shown, pending, choose] = useSaved(value, save);
  const [editing, setEditing] = useState<boolean>();
  const face = shown ? (
    <DueDate day={shown} closed={closed} />
  ) : (
    <span className="text-muted">None</span>
  );

  return (
    <>
      <dt>Due date</dt>
      <dd>
        {!save && <span className={FACE}>{face}</span>}
        {save && !editing && (
          <Opener pending={pending} autoFocus={editing === false} onClick={() => setEditing(true)}>
            <span className="sr-only">Due date:</span> {face}
          </Opener>
        )}
        {editing && (
          <form
            className="flex flex-wrap gap-1.5"
            onKeyDown={({ key }) => key === "Escape" && setEditing(false)}
            onSubmit={(event) => {
              event.preventDefault();
              choose(String(new FormData(event.currentTarget).get("day")) || null);
              setEditing(false);
            }}
          >
            <input
              name="day"
              type="date"
              aria-label="Due date"
              max="9999-12-31"
              defaultValue={shown ?? ""}
              autoFocus
              className="control"
            />
            <Button type="submit" size="small" look="primary">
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
