import { useParams, useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { useJson } from "@/components/requests/use-json";
import { Dialog } from "@/components/ui/dialog";
import { useListbox } from "@/components/ui/listbox";
import { paths, withQuery } from "@/lib/channels/web/paths";
import type { QuickResults } from "@/lib/tracker/search/quick";
import { paletteOptions, newTicketOptions } from "./commands";

interface PaletteProps {
  admin: boolean;
  /** Lists only the projects in which a ticket can be created. On a page of such a project, it opens the form at once. */
  creating: boolean;
  onClose(): void;
}

const NO_RESULTS: QuickResults = { tickets: [], projects: [] };

export function Palette({ admin, creating, onClose }: PaletteProps): ReactNode {
  const router = useRouter();
  const projectId = Number(useParams().projectId);
  const [text, setText] = useState("");
  const [enterPending, setEnterPending] = useState(false);
  const typed = text.trim();
  const wantedUrl = withQuery("/search/quick", { typed: creating ? "" : typed });
  const { url, answer } = useJson<QuickResults>(wantedUrl, Boolean(typed));
  const upToDate = url === wantedUrl;
  const options = (creating ? newTicketOptions : paletteOptions)(answer ?? NO_RESULTS, {
    admin,
    projectId,
    typed,
  });

  const go = (path: string): void => {
    onClose();
    router.push(path);
  };
  const { input, handleKey, list } = useListbox({
    label: "Results",
    options,
    onPick: go,
    autoHighlight: true,
    className: "max-h-96! border-t",
  });

  const createHere = creating && options.find(({ name }) => name === paths.newTicket(projectId));
  // If Enter is pressed before the results for the last keystroke arrive, it opens their first option.
  const destination = (createHere || (enterPending && upToDate && options[0]) || undefined)?.name;
  useEffect(() => {
    if (!destination) return;
    onClose();
    router.push(destination);
  }, [destination, onClose, router]);

  const label = creating ? "Choose a project" : "Find tickets, projects and commands";
  return (
    <Dialog label={label} onClose={onClose}>
      <input
        {...input}
        aria-label={label}
        placeholder={label}
        maxLength={200}
        value={text}
        onChange={({ target }) => [setText(target.value), setEnterPending(false)]}
        onKeyDown={(event) =>
          event.key === "Enter" && !upToDate && !event.nativeEvent.isComposing
            ? setEnterPending(true)
            : handleKey(event)
        }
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
