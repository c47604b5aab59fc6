import { Fragment, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { setSingleKeys, singleKeysOn } from "./keys";

export function Help({ onClose }: { onClose(): void }): ReactNode {
  const modifier = navigator.userAgent.includes("Mac") ? "⌘" : "Ctrl";
  const shortcuts = {
    [`${modifier} K`]: "Find tickets, projects and commands",
    c: "Create a ticket",
    "/": "Search",
    "j k": "Go to the next or the previous row or card",
    x: "Select the row",
    "Shift ← →": "Move the card to another column",
    [`${modifier} Enter`]: "Submit the form",
    "?": "List the shortcuts",
  };

  return (
    <Dialog label="Keyboard shortcuts" onClose={onClose}>
      <form method="dialog" className="space-y-4 p-5">
        <h2 className="text-base font-semibold">Keyboard shortcuts</h2>
        <dl className="grid grid-cols-[auto_1fr] items-center gap-x-5 gap-y-2">
          {Object.entries(shortcuts).map(([keys, meaning]) => (
            <Fragment key={keys}>
              <dt className="flex gap-1">
                {keys.split(" ").map((key) => (
                  <kbd
                    key={key}
                    className="min-w-6 rounded border bg-sunken px-1.5 py-0.5 text-center font-sans text-xs"
                  >
                    {key}
                  </kbd>
                ))}
              </dt>
              <dd>{meaning}</dd>
            </Fragment>
          ))}
        </dl>
        <div className="flex items-center justify-between gap-3 border-t pt-4">
          <label className="flex items-center gap-2">
            <input
              type="checkbox"
              defaultChecked={singleKeysOn()}
              onChange={({ target }) => setSingleKeys(target.checked)}
            />
            Use single-key shortcuts
          </label>
          <Button type="submit">Close</Button>
        </div>
      </form>
    </Dialog>
  );
}
