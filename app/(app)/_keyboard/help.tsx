import { Fragment, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { byField } from "@/lib/tracker/fields/field";
import { OPTIONAL_FIELDS } from "@/lib/tracker/fields/optional";
import { setSingleKeys, singleKeysOn } from "./keys";

export function Help({ onClose }: { onClose(): void }): ReactNode {
  const modifier = navigator.userAgent.includes("Mac") ? "⌘" : "Ctrl";
  const fields = [...TICKET_FIELDS, ...OPTIONAL_FIELDS].filter(({ shortcut }) => shortcut);
  const sections: Record<string, Record<string, string>> = {
    Anywhere: {
      [`${modifier} K`]: "Find tickets, projects and commands",
      c: "Create a ticket",
      "/": "Search",
      z: "Undo, as the last notice offers",
      [`${modifier} Enter`]: "Submit the form",
      "?": "List the shortcuts",
    },
    "Ticket, row, card or selection": {
      ...byField(
        fields,
        ({ label }) => `Change the ${label.toLowerCase()}`,
        ({ shortcut }) => shortcut!,
      ),
      f: "Change a custom field",
      e: "Edit the title",
      "Shift E": "Edit the description",
      r: "Comment",
      n: "Add a sub-ticket",
      i: "Link to another ticket",
    },
    "Lists and the board": {
      "j k": "Next or previous row or card",
      x: "Select the row",
      b: "Go to the selection's bar",
      Esc: "Clear the selection",
      "← →": "Fold or unfold a row of a tree",
      "Shift Arrow": "Carry the card. Enter drops it",
    },
    "An open ticket": {
      "j k": "Next or previous ticket of the list",
      u: "Back to the list",
      w: "Log time",
    },
  };

  return (
    <Dialog label="Keyboard shortcuts" onClose={onClose}>
      <form method="dialog" className="max-h-[82dvh] space-y-4 overflow-y-auto p-5">
        <h2 className="text-base font-semibold">Keyboard shortcuts</h2>
        <div className="grid gap-x-5 gap-y-4 sm:grid-cols-2">
          {Object.entries(sections).map(([title, shortcuts]) => (
            <section key={title}>
              <h3 className="mb-2 text-xs font-medium text-muted">{title}</h3>
              <dl className="grid grid-cols-[auto_1fr] items-center gap-x-3 gap-y-1.5">
                {Object.entries(shortcuts).map(([keys, meaning]) => (
                  <Fragment key={keys}>
                    <dt className="flex gap-1">
                      {keys.split(" ").map((key) => (
                        <kbd
                          key={key}
                          className="min-w-6 shrink-0 rounded border bg-sunken px-1.5 py-0.5 text-center font-sans text-xs whitespace-nowrap"
                        >
                          {key}
                        </kbd>
                      ))}
                    </dt>
                    <dd>{meaning}</dd>
                  </Fragment>
                ))}
              </dl>
            </section>
          ))}
        </div>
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
