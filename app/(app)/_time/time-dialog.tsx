import { type ReactNode, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { Dialog } from "@/components/ui/dialog";
import { useDialogClose } from "@/components/ui/use-dialog-close";
import { TicketChooser } from "./ticket-chooser";
import { type EditedTime, TimeForm } from "./time-form";

export interface TimeSubject {
  /** Without a ticket, the dialog first asks for one. */
  ticket?: { id: number; title: string };
  /** The day that a new entry starts with, if not today. */
  day?: string;
  entry?: EditedTime;
}

export function TimeDialog({
  day,
  entry,
  onClose,
  ...props
}: TimeSubject & { onClose(): void }): ReactNode {
  const [ticket, setTicket] = useState(props.ticket);
  const [frame, close] = useDialogClose();
  useEffect(() => {
    const first = frame.current!.querySelector("input")!;
    first.focus();
    first.select();
  }, [frame, ticket]);
  const title = entry ? "Edit time" : "Log time";

  return createPortal(
    <Dialog label={title} onClose={onClose}>
      <div ref={frame} className="space-y-4 p-5">
        <div>
          <h2 className="text-base font-semibold">{title}</h2>
          {ticket && (
            <p className="truncate text-muted">
              #{ticket.id} <bdi>{ticket.title}</bdi>
            </p>
          )}
        </div>
        {ticket ? (
          <TimeForm ticketId={ticket.id} {...{ day, entry, close }} />
        ) : (
          <TicketChooser onPick={setTicket} close={close} />
        )}
      </div>
    </Dialog>,
    document.body,
  );
}
