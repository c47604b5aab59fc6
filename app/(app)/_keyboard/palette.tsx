import { useParams, useRouter } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useJson } from "@/components/requests/use-json";
import { Dialog } from "@/components/ui/dialog";
import { useListbox } from "@/components/ui/listbox";
import { paths, withQuery } from "@/lib/channels/web/paths";
import type { FieldOffer } from "@/lib/tracker/bulk/offers";
import type { TargetChoices } from "@/lib/tracker/bulk/targets";
import type { QuickResults } from "@/lib/tracker/search/quick";
import { paletteOptions, newTicketOptions } from "./commands";
import { offerName, ticketOptions } from "./ticket-options";
import { holdUntil } from "./type-ahead";
import { useEarlyKeys } from "./use-early-keys";

interface PaletteProps {
  admin: boolean;
  /** Lists only the projects in which a ticket can be created. On a page of such a project, it opens the form at once. */
  creating: boolean;
  /** The tickets that its commands act on. */
  ids: number[];
  onCommand(name: string): void;
  onOffer(offer: FieldOffer): void;
  onClose(): void;
}

const NO_RESULTS: QuickResults = { tickets: [], topics: [], milestones: [], projects: [] };

export function Palette({
  admin,
  creating,
  ids,
  onCommand,
  onOffer,
  onClose,
}: PaletteProps): ReactNode {
  const router = useRouter();
  const projectId = Number(useParams().projectId);
  const [text, setText] = useState("");
  const typed = text.trim();
  const wantedUrl = withQuery("/search/quick", { typed: creating ? "" : typed });
  const { url, answer } = useJson<QuickResults>(wantedUrl, Boolean(typed));
  const { answer: targets } = useJson<TargetChoices>(
    ids.length > 0 ? paths.targets(ids, true) : undefined,
  );
  const upToDate = url === wantedUrl && (ids.length === 0 || targets !== undefined);
  const putOff = useEarlyKeys(upToDate);
  const [finds, context] = [answer ?? NO_RESULTS, { admin, projectId, typed }];
  const options = creating
    ? newTicketOptions(finds, context)
    : paletteOptions(finds, context, targets ? ticketOptions(targets, typed) : []);

  const go = (name: string): void => {
    onClose();
    const offer = targets?.offers.find((_offer, index) => offerName(index) === name);
    if (offer) return onOffer(offer);
    if (!name.startsWith("/")) return onCommand(name);
    const from = location.href;
    router.push(name);
    void holdUntil(() => location.href !== from || from === location.origin + name);
  };
  const { input, handleKey, list } = useListbox({
    label: "Results",
    options,
    onPick: go,
    autoHighlight: true,
    className: "max-h-96! border-t",
  });

  const createHere = creating && options.find(({ name }) => name === paths.newTicket(projectId));
  const destination = createHere ? createHere.name : undefined;
  const goAtOnce = useEffectEvent(go);
  useEffect(() => {
    if (destination) goAtOnce(destination);
  }, [destination]);

  const label = creating ? "Choose a project" : "Find tickets, projects and commands";
  return (
    <Dialog label={label} onClose={onClose}>
      <input
        {...input}
        aria-label={label}
        placeholder={label}
        maxLength={200}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => {
          // Enter waits for the results of the last keystroke. A new ticket's title waits for its form.
          const early = event.key === "Enter" || (creating && event.key.length === 1);
          if (early && !upToDate && !event.nativeEvent.isComposing) putOff(event);
          else handleKey(event);
        }}
        className="w-full px-4 py-3 text-base outline-none"
      />
      {list ||
        (upToDate && (
          <p className="border-t px-4 py-3 text-muted">
            {answer
              ? "There is no such project in which you may create tickets."
              : "The server could not be reached."}
          </p>
        ))}
    </Dialog>
  );
}
