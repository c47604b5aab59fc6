"use client";

import { Bookmark } from "lucide-react";
import type { ReactNode } from "react";
import { useAction } from "@/components/actions/use-action";
import { Button } from "@/components/ui/button";
import { Popover } from "@/components/ui/popover";
import type { ActionResult } from "@/lib/channels/web/results";

export function SaveSearch({ action }: { action: (name: string) => ActionResult }): ReactNode {
  const [pending, run] = useAction();
  const label = "Save this search";
  return (
    <Popover
      label={label}
      button={{
        look: "quiet",
        size: "icon",
        "aria-label": label,
        title: label,
        children: <Bookmark />,
      }}
      className="w-72 p-3"
    >
      {() => (
        <form
          className="flex items-end gap-2"
          onSubmit={(event) => {
            event.preventDefault();
            const name = String(new FormData(event.currentTarget).get("name"));
            if (!pending) run(() => action(name));
          }}
        >
          <label className="min-w-0 flex-1 font-medium">
            Name
            <input
              name="name"
              autoComplete="off"
              autoFocus
              className="control mt-1.5 font-normal"
            />
          </label>
          <Button type="submit" look="primary" pending={pending}>
            Save
          </Button>
        </form>
      )}
    </Popover>
  );
}
