import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { useAction } from "@/components/actions/use-action";
import { MoreMenu } from "@/components/ui/more-menu";
import type { ActionResult } from "@/lib/channels/web/results";
import type { ShownMail } from "@/lib/tracker/held-mail/queries";
import { discardHeldAction, releaseHeldAction, restoreHeldAction } from "./actions";

type Choice = [label: string, action: () => ActionResult];

export function HeldActions({ mail }: { mail: ShownMail }): ReactNode {
  const { id, ticket, status, senderEmail, subject } = mail;
  const [pending, run] = useAction();
  const release = (as: string) => () => releaseHeldAction([id], { as });
  const discard = (block?: string) => () => discardHeldAction([id], { block });
  const more: Choice[] = ticket ? [["Release as a new ticket", release("ticket")]] : [];
  if (status === "waiting" && senderEmail) {
    more.push(
      ["Discard and block this address", discard("address")],
      [`Discard and block all of ${senderEmail.split("@")[1]}`, discard("domain")],
    );
  }
  const label = `More actions for ${subject || "(no subject)"}`;

  return (
    <div className="flex items-start gap-1.5 max-sm:mt-1">
      <ActionButton size="small" action={release(ticket ? "comment" : "ticket")}>
        {ticket ? `Add to #${ticket.id}` : "Release"}
      </ActionButton>
      <ActionButton
        size="small"
        action={status === "waiting" ? discard() : () => restoreHeldAction(id)}
      >
        {status === "waiting" ? "Discard" : "Restore"}
      </ActionButton>
      {more.length > 0 ? (
        <MoreMenu
          {...{ label, pending }}
          entries={more.map(([text, action]) => ({ label: text, pick: () => run(action) }))}
        />
      ) : (
        <span className="w-7" />
      )}
    </div>
  );
}
