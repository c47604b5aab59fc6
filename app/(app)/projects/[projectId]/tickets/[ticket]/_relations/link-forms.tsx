import { type ReactNode, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { useMissingValues } from "@/components/fields/use-missing-values";
import type { ActionResult } from "@/lib/channels/web/results";
import type { TicketToPick } from "@/lib/tracker/search/pick";
import {
  type LinkCommand,
  type LinkRequest,
  requestLink,
} from "../../../../../_keyboard/link-request";
import { TicketPicker } from "../../../../../_keyboard/ticket-picker";
import { addRelationAction, setParentAction } from "./actions";
import { AddChild } from "./add-child";
import { DuplicateDialog } from "./duplicate-dialog";

export interface LinkingProps {
  /** `cancellable` if its project has a cancelled state, or would get one. */
  ticket: { id: number; projectId: number; closed: boolean; cancellable: boolean };
  /** Left out for someone who may not create tickets. */
  minDescription?: number;
  /** The tickets that each picker leaves out, because they are linked in that way. */
  linked: Partial<Record<LinkCommand, number[]>>;
}

type Picked = Exclude<LinkCommand, "new_child">;

const TITLES: Record<Picked, (id: number) => string> = {
  child: (id) => `Add a sub-ticket to #${id}`,
  parent: (id) => `Set the parent of #${id}`,
  blocked_by: (id) => `#${id} is blocked by…`,
  blocks: (id) => `#${id} blocks…`,
  relates: (id) => `#${id} relates to…`,
  duplicates: (id) => `#${id} is a duplicate of…`,
};

export function LinkForms({
  request,
  ticket,
  minDescription,
  linked,
}: LinkingProps & { request?: LinkRequest }): ReactNode {
  const { id, projectId } = ticket;
  const command = request?.command;
  // The form stays open while a dialog is used.
  const [adding, setAdding] = useState<LinkRequest>();
  if (command === "new_child" && adding !== request) setAdding(request);
  const [original, setOriginal] = useState<TicketToPick>();
  const chosen = useRef<TicketToPick>(undefined);
  const [question, sendOrAsk] = useMissingValues();

  const link = async (kind: Picked, other: TicketToPick): ActionResult => {
    if (kind === "parent") return setParentAction(id, other.id);
    if (kind === "child") return setParentAction(other.id, id);
    if (kind !== "duplicates") return addRelationAction(id, { kind, ticketId: other.id });
    chosen.current = other;
    return undefined;
  };
  const closePicker = (): void => {
    requestLink(undefined);
    setOriginal(chosen.current);
    chosen.current = undefined;
  };
  const markDuplicate = (ticketId: number): ActionResult =>
    sendOrAsk({
      ids: [id],
      send: (more) => addRelationAction(id, { kind: "duplicates", ticketId, ...more }),
    });

  return (
    <>
      {adding && minDescription !== undefined && (
        <AddChild
          parent={ticket}
          minDescription={minDescription}
          request={adding}
          onClose={() => [requestLink(undefined), setAdding(undefined)]}
        />
      )}
      {command &&
        command !== "menu" &&
        command !== "new_child" &&
        createPortal(
          <TicketPicker
            key={command}
            title={TITLES[command](id)}
            projectId={projectId}
            except={[id, ...(linked[command] ?? [])]}
            onPick={(other) => link(command, other)}
            onClose={closePicker}
          />,
          document.body,
        )}
      {original && (
        <DuplicateDialog
          {...{ ticket, original }}
          mark={() => markDuplicate(original.id)}
          onClose={() => setOriginal(undefined)}
        />
      )}
      {question}
    </>
  );
}
