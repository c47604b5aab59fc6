import { LoaderCircle, X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useState, useTransition } from "react";
import { attempt } from "@/components/actions/attempt";
import { useJson } from "@/components/requests/use-json";
import { StateIcon } from "@/components/tickets/state-badge";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useListbox } from "@/components/ui/listbox";
import { useDialogClose } from "@/components/ui/use-dialog-close";
import { withQuery } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import type { TicketToPick } from "@/lib/tracker/search/pick";
import { useEarlyKeys } from "./use-early-keys";

interface TicketPickerProps {
  /** What the ticket is chosen for: "Set the parent of #12". */
  title: string;
  /** Its tickets come first. */
  projectId?: number;
  /** The tickets that are not offered. */
  except: number[];
  /** A failure is shown in the dialog, which stays open for another choice. */
  onPick(ticket: TicketToPick): ActionResult;
  onClose(): void;
}

/** A dialog that finds a ticket of any project by its number, its address or words of its title. */
export function TicketPicker({
  title,
  projectId,
  except,
  onPick,
  onClose,
}: TicketPickerProps): ReactNode {
  const [box, close] = useDialogClose<HTMLInputElement>();
  const [text, setText] = useState("");
  const [problem, setProblem] = useState<string>();
  const [pending, startTransition] = useTransition();
  const typed = text.trim();
  const wantedUrl = withQuery("/search/pick", { project: projectId, typed });
  const { url, answer } = useJson<TicketToPick[]>(wantedUrl, Boolean(typed));
  const ready = url === wantedUrl;
  const putOff = useEarlyKeys(ready);

  // If the number that was asked for is left out, Enter must not take one that only begins like it.
  const refused = except.find((id) => id === Number(typed.replace(/^#/, "")));
  const found = answer ?? [];
  const tickets = refused ? [] : found.filter(({ id }) => !except.includes(id));
  const { input, handleKey, list } = useListbox({
    label: "Tickets",
    options: tickets.map((ticket) => ({
      name: String(ticket.id),
      label: `#${ticket.id} ${ticket.title}`,
      icon: <StateIcon state={ticket.state} />,
      hint: [ticket.projectId !== projectId && ticket.projectName, ticket.state.name]
        .filter(Boolean)
        .join(" · "),
    })),
    onPick(name) {
      const ticket = tickets.find(({ id }) => String(id) === name)!;
      if (!pending)
        startTransition(async () =>
          setProblem((await attempt(() => onPick(ticket), close))?.message),
        );
    },
    autoHighlight: true,
    className: "border-t [&_li>:last-child]:max-w-1/3",
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    const chooses = /^(Enter|ArrowUp|ArrowDown)$/.test(event.key) && !event.nativeEvent.isComposing;
    if (chooses && !ready) putOff(event);
    else handleKey(event);
  };
  const whyEmpty = (): string => {
    if (!ready) return "Loading…";
    if (!answer) return "The server could not be reached.";
    if (!typed) return "Type to find a ticket.";
    const id = refused ?? found[0]?.id;
    return id ? `#${id} is this ticket, or is linked in this way already.` : "No ticket matches.";
  };

  return (
    <Dialog label={title} onClose={onClose}>
      <div className="relative">
        <h2 className="truncate pt-3 pr-12 pl-4 text-xs font-medium">{title}</h2>
        <input
          {...input}
          ref={box}
          aria-label="Ticket"
          placeholder="Number, title or address"
          maxLength={500}
          value={text}
          onChange={({ target }) => [setText(target.value), setProblem(undefined)]}
          onKeyDown={onKeyDown}
          className="w-full pt-2 pr-12 pb-3 pl-4 text-base outline-none"
        />
        <Button
          look="quiet"
          size="icon"
          aria-label="Cancel"
          className="absolute top-2 right-2"
          onClick={close}
        >
          {pending ? <LoaderCircle className="animate-spin" /> : <X />}
        </Button>
      </div>
      {problem && (
        <div className="px-3 pb-3">
          <Alert tone="danger">{problem}</Alert>
        </div>
      )}
      {list || (
        <p role="status" className="border-t px-4 py-3 text-muted">
          {whyEmpty()}
        </p>
      )}
    </Dialog>
  );
}
