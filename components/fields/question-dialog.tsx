import { type ReactNode, useRef, useState } from "react";
import { CloseChildrenDialog } from "@/components/tickets/close-children-dialog";
import type { ActionResult } from "@/lib/channels/web/results";
import { MissingDialog, type Question } from "./custom/missing-dialog";

interface AboutChildren {
  message: string;
  /** The values that the first question has got. */
  values?: object;
}

/** Asks what a change of state lacks: first the required values, then whether to close sub-tickets. */
export function QuestionDialog(question: Question & { onClose(): void }): ReactNode {
  const { missing, message, send, onClose } = question;
  const [children, setChildren] = useState<AboutChildren | undefined>(
    missing.includes("closeChildren") ? { message } : undefined,
  );
  const next = useRef<AboutChildren>(undefined);
  const sendValues = async (values: object): ActionResult => {
    const failure = await send(values);
    if (!failure?.missing?.includes("closeChildren")) return failure;
    next.current = { message: failure.message, values };
    return undefined;
  };

  return children ? (
    <CloseChildrenDialog
      message={children.message}
      send={(closeChildren) => send({ ...children.values, closeChildren })}
      onClose={onClose}
    />
  ) : (
    <MissingDialog
      {...question}
      send={sendValues}
      onClose={() => (next.current ? setChildren(next.current) : onClose())}
    />
  );
}
