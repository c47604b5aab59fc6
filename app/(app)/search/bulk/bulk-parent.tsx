import { type ReactNode, useState } from "react";
import { createPortal } from "react-dom";
import { Button } from "@/components/ui/button";
import type { ActionResult } from "@/lib/channels/web/results";
import { counted } from "@/lib/platform/text/humanize";
import { TicketPicker } from "../../_keyboard/ticket-picker";

interface BulkParentProps {
  projectId?: number;
  selected: number[];
  apply(change: object): ActionResult;
}

/** Makes the selected tickets sub-tickets of one parent. */
export function BulkParent({ projectId, selected, apply }: BulkParentProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button size="small" onClick={() => setOpen(true)}>
        Parent
      </Button>
      {open &&
        createPortal(
          <TicketPicker
            title={`Set the parent of ${counted(selected.length, "ticket")}`}
            projectId={projectId}
            except={[]}
            onPick={({ id }) => apply({ parentId: id })}
            onClose={() => setOpen(false)}
          />,
          document.body,
        )}
    </>
  );
}
