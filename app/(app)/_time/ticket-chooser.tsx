import { type ReactNode, useState } from "react";
import { useJson } from "@/components/requests/use-json";
import { Button } from "@/components/ui/button";
import { useListbox } from "@/components/ui/listbox";
import { withQuery } from "@/lib/channels/web/paths";
import type { TimedTicket } from "@/lib/tracker/time/queries";
import { useEarlyKeys } from "../_keyboard/use-early-keys";

interface TicketChooserProps {
  onPick(ticket: TimedTicket): void;
  close(): void;
}

/** Finds a ticket on which the viewer may log time. */
export function TicketChooser({ onPick, close }: TicketChooserProps): ReactNode {
  const [text, setText] = useState("");
  const wantedUrl = withQuery("/time/tickets", { typed: text.trim() });
  const { url, answer } = useJson<TimedTicket[]>(wantedUrl, text !== "");
  const upToDate = url === wantedUrl;
  const putOff = useEarlyKeys(upToDate);
  const tickets = answer ?? [];
  const { input, handleKey, list } = useListbox({
    label: "Tickets",
    options: tickets.map(({ id, title, project }) => ({
      name: String(id),
      label: `#${id} ${title}`,
      hint: project,
    })),
    onPick: (name) => onPick(tickets.find(({ id }) => String(id) === name)!),
    autoHighlight: true,
    className: "-mx-1",
  });

  return (
    <div className="space-y-2">
      <input
        {...input}
        aria-label="Ticket"
        placeholder="A ticket’s number or words"
        maxLength={200}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => {
          // Enter waits for the results of the last keystroke.
          if (event.key === "Enter" && !upToDate && !event.nativeEvent.isComposing) putOff(event);
          else handleKey(event);
        }}
        className="control"
      />
      {list ||
        (upToDate && (
          <p className="py-2 text-muted">
            {answer
              ? "There is no such ticket on which you may log time."
              : "The server could not be reached."}
          </p>
        ))}
      <Button look="quiet" onClick={close}>
        Cancel
      </Button>
    </div>
  );
}
