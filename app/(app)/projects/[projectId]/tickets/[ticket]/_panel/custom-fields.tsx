import { type ReactNode, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { counted } from "@/lib/platform/text/humanize";
import { CustomEditor } from "./custom-editor";
import type { CustomRow } from "./shape";

interface CustomFieldsProps {
  rows: CustomRow[];
  ticketId: number;
  projectId: number | null;
}

/** How many empty fields are shown before the rest are folded. */
const MAX_EMPTY = 5;

/** The custom fields: all that are set, the first empty ones, and a button for the others. */
export function CustomFields({ rows, ticketId, projectId }: CustomFieldsProps): ReactNode {
  const list = useRef<HTMLDListElement>(null);
  const keyOf = ({ field }: CustomRow): string => field.key;
  const [empty, set] = [rows.filter((row) => !isSet(row)), rows.filter(isSet)];

  // A field that has been shown stays, or clearing it would take it from under the focus.
  const [seen, setSeen] = useState<string[]>([]);
  const due = [...set, ...(empty.length > MAX_EMPTY + 1 ? empty.slice(0, MAX_EMPTY) : empty)];
  const unseen = due.map(keyOf).filter((key) => !seen.includes(key));
  if (unseen.length > 0) setSeen([...seen, ...unseen]);
  const shown = rows.filter((row) => seen.includes(keyOf(row)));

  const unfold = (): void => {
    const first = rows.findIndex((row) => !shown.includes(row));
    flushSync(() => setSeen(rows.map(keyOf)));
    list.current!.children[first]?.querySelector<HTMLElement>("button, input")?.focus();
  };

  return (
    <div role="group" aria-label="Custom fields" className="mt-3 border-t pt-2">
      <dl ref={list} className="space-y-1">
        {shown.map((row) => (
          <div
            key={keyOf(row)}
            className="relative grid grid-cols-[6.5rem_minmax(0,1fr)] items-start [&>dt]:py-1.5 [&>dt]:text-muted"
          >
            <CustomEditor {...row} {...{ ticketId, projectId }} />
          </div>
        ))}
      </dl>
      {shown.length < rows.length && (
        <Button look="quiet" size="small" className="mt-1 -ml-2" onClick={unfold}>
          Show {counted(rows.length - shown.length, "more field")}
        </Button>
      )}
    </div>
  );
}

function isSet({ ticket }: CustomRow): boolean {
  return Object.keys(ticket.fields).length > 0;
}
