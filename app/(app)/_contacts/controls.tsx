import { ArrowUp, Ban, Link2, Pencil, Plus, Unlink, UserRoundPen, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { useAction } from "@/components/actions/use-action";
import { Button } from "@/components/ui/button";
import { MoreMenu } from "@/components/ui/more-menu";
import type { ActionResult } from "@/lib/channels/web/results";
import { NO_NAME } from "@/lib/tracker/contacts/names";
import type { ShownContact } from "@/lib/tracker/contacts/queries";
import { blockSenderAction } from "../projects/[projectId]/settings/desk/blocked/actions";
import {
  endLinkAction,
  promoteContactAction,
  removeContactAction,
  renewLinkAction,
} from "./actions";
import { ContactDialog, type ContactTask } from "./contact-dialog";

export function AddContact({
  ticketId,
  as,
}: {
  ticketId: number;
  as: ShownContact["role"];
}): ReactNode {
  const [open, setOpen] = useState(false);
  useFocusFallback();
  return (
    <>
      <Button size="small" look="quiet" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Plus /> {as === "copy" ? "Add Person" : "Set Requester"}
      </Button>
      {open && <ContactDialog task={as} ticketId={ticketId} onClose={() => setOpen(false)} />}
    </>
  );
}

interface ContactMenuProps {
  contact: ShownContact;
  deskIsOn: boolean;
  /** Where they would be blocked. */
  projectId?: number;
  /** More entries: quiet buttons or links. */
  children?: ReactNode;
}

export function ContactMenu({
  contact,
  deskIsOn,
  projectId,
  children,
}: ContactMenuProps): ReactNode {
  const { id, name, role, email, hasLink, ticketId } = contact;
  const [task, setTask] = useState<ContactTask>();
  const [pending, run] = useAction();
  useFocusFallback();
  const running = (action: (id: number) => ActionResult) => () => run(() => action(id));
  const isRequester = role === "requester";
  const entries = [
    isRequester &&
      deskIsOn && {
        label: "Change Requester",
        Icon: UserRoundPen,
        pick: () => setTask("requester"),
      },
    !isRequester &&
      email && { label: "Make requester", Icon: ArrowUp, pick: running(promoteContactAction) },
    email && { label: "Correct Name", Icon: Pencil, pick: () => setTask("name") },
    email && hasLink && { label: "End their link", Icon: Unlink, pick: running(endLinkAction) },
    email && !hasLink && { label: "Renew their link", Icon: Link2, pick: running(renewLinkAction) },
    {
      label: isRequester ? "Remove requester" : "Remove from copy",
      Icon: X,
      pick: running(removeContactAction),
    },
    email &&
      projectId && {
        label: "Block this address",
        Icon: Ban,
        pick: () => run(() => blockSenderAction(projectId, { sender: email })),
      },
  ].flatMap((entry) => entry || []);
  const label = `Actions for ${name === NO_NAME ? (email ?? name) : name}`;

  return (
    <>
      <MoreMenu {...{ label, entries, pending }}>{children}</MoreMenu>
      {task && (
        <ContactDialog {...{ task, ticketId, contact }} onClose={() => setTask(undefined)} />
      )}
    </>
  );
}

/** A control can vanish by its own action, as when its person is removed. The focus then stays near. */
function useFocusFallback(): void {
  useEffect(() => {
    const panel = document.querySelector<HTMLElement>("[data-contacts]");
    return () => {
      if (document.activeElement === document.body) panel?.focus({ preventScroll: true });
    };
  }, []);
}
