import { CornerDownRight } from "lucide-react";
import {
  type ReactNode,
  Suspense,
  lazy,
  startTransition,
  useEffect,
  useRef,
  useState,
} from "react";
import { createPortal } from "react-dom";
import { ActionButton } from "@/components/actions/action-button";
import { nodesOfTask } from "@/components/text/use-ticks";
import type { ActionResult } from "@/lib/channels/web/results";
import { makeSubTicketAction } from "./actions";

const TaskFieldsDialog = lazy(async () => ({
  default: (await import("./task-fields-dialog")).TaskFieldsDialog,
}));

interface TaskButtonsProps {
  type: "ticket" | "comment";
  id: number;
  digest: string;
  parentId: number;
  /** The rendered text's element, and an object that is new whenever its HTML is. */
  rootId: string;
  content: object;
}

interface Slot {
  element: HTMLElement;
  number: number;
  words: string;
}

/** Puts a button that makes a sub-ticket after the words of each task. */
export function TaskButtons({
  type,
  id,
  digest,
  parentId,
  rootId,
  content,
}: TaskButtonsProps): ReactNode {
  const [slots, setSlots] = useState<Slot[]>([]);
  const [asked, setAsked] = useState<Slot & { missing: string[] }>();
  const pressed = useRef<number>(undefined);
  useEffect(() => {
    const root = document.getElementById(rootId)!;
    const added = addSlots(root);
    startTransition(() => setSlots(added));
    // The pressed button has gone with the old text, so its task's box takes the focus.
    if (pressed.current && document.activeElement === document.body)
      root.querySelectorAll("input")[pressed.current - 1]?.focus({ preventScroll: true });
    pressed.current = undefined;
    return () => added.forEach(({ element }) => element.remove());
  }, [rootId, content]);

  const send = (slot: Slot, values?: unknown): ActionResult =>
    makeSubTicketAction(type, id, slot.number, { ...(values as object), digest });
  const sendOrAsk = async (slot: Slot): ActionResult => {
    pressed.current = slot.number;
    const failure = await send(slot);
    if (!failure?.missing) return failure;
    setAsked({ ...slot, missing: failure.missing });
    return undefined;
  };

  return (
    <>
      {slots.map((slot) =>
        createPortal(
          <ActionButton
            look="quiet"
            size="icon"
            aria-label={`Make a sub-ticket of “${slot.words}”`}
            title="Make a sub-ticket"
            action={() => sendOrAsk(slot)}
          >
            <CornerDownRight className="size-3.5" />
          </ActionButton>,
          slot.element,
          slot.number,
        ),
      )}
      {asked && (
        <Suspense>
          <TaskFieldsDialog
            parentId={parentId}
            words={asked.words}
            missing={asked.missing}
            send={(values) => send(asked, values)}
            onClose={() => setAsked(undefined)}
          />
        </Suspense>
      )}
    </>
  );
}

function addSlots(root: HTMLElement): Slot[] {
  return [...root.querySelectorAll("input")].flatMap((box, index) => {
    const nodes = nodesOfTask(box).filter((node) => node.textContent!.trim());
    const words = nodesOfTask(box)
      .map((node) => node.textContent)
      .join("")
      .trim();
    const [first] = nodes;
    const isTicket =
      nodes.length === 1 && first instanceof Element && first.matches("a[href^='/tickets/']");
    if (!first || isTicket || /^#\d+$/.test(words)) return [];
    const element = Object.assign(document.createElement("span"), { className: "task-button" });
    nodes.at(-1)!.after(element);
    return { element, number: index + 1, words };
  });
}
