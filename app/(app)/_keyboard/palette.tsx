import { useParams, useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { useJson } from "@/components/requests/use-json";
import { Dialog } from "@/components/ui/dialog";
import { useListbox } from "@/components/ui/listbox";
import type { QuickFinds } from "@/lib/tracker/search/quick";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { everything, newTickets } from "./commands";

interface PaletteProps {
  admin: boolean;
  /** Offers only the projects in which to file a ticket. Within one of them, it goes straight there. */
  creating: boolean;
  onClose(): void;
}

const NOTHING: QuickFinds = { tickets: [], projects: [] };

export function Palette({ admin, creating, onClose }: PaletteProps): ReactNode {
  const router = useRouter();
  const projectId = Number(useParams().projectId);
  const [text, setText] = useState("");
  const [entered, setEntered] = useState(false);
  const typed = text.trim();
  const asked = withQuery("/search/quick", { typed: creating ? "" : typed });
  const { url, answer } = useJson<QuickFinds>(asked, Boolean(typed));
  const fresh = url === asked;
  const options = (creating ? newTickets : everything)(answer ?? NOTHING, {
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
    eager: true,
    className: "max-h-96! border-t",
  });

  // Enter may come before the answer to the last keystroke, and then means that answer's first option.
  const here = creating && options.find(({ name }) => name === paths.newTicket(projectId));
  const destination = (here || (entered && fresh && options[0]) || undefined)?.name;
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
        onChange={({ target }) => [setText(target.value), setEntered(false)]}
        onKeyDown={(event) =>
          event.key === "Enter" && !fresh && !event.nativeEvent.isComposing
            ? setEntered(true)
            : handleKey(event)
        }
        className="w-full px-4 py-3 text-base outline-none"
      />
      {list ||
        (fresh && (
          <p className="border-t px-4 py-3 text-muted">
            {answer
              ? "There is no such project in which you may create tickets."
              : "The server could not be reached."}
          </p>
        ))}
    </Dialog>
  );
}
