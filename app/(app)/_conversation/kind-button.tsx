import { type ReactNode, use } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { SpriteIcon } from "@/components/ui/sprite";
import { setCommentKindAction } from "./actions";
import { MailedOutside } from "./mailed-outside";

const TO_PUBLIC = {
  confirm: "Make Public",
  question: "Make this note public?",
  consequence:
    "Everyone who can see the ticket will see its present text and files, and watchers outside the team are notified. Its earlier versions stay internal.",
};

const TO_MAILED = {
  ...TO_PUBLIC,
  question: "Make this note public, and mail it?",
  consequence: `It will be mailed outside with its files, to the requester and anyone in copy who has not had it. That cannot be taken back. ${TO_PUBLIC.consequence}`,
};

const TO_INTERNAL = {
  confirm: "Make Internal",
  question: "Make this comment an internal note?",
  consequence:
    "It disappears for everyone outside the team. Mail that has already been sent cannot be taken back.",
};

export function KindButton({ id, internal }: { id: number; internal?: boolean }): ReactNode {
  const toPublic = use(MailedOutside) === "on" ? TO_MAILED : TO_PUBLIC;
  const words = internal ? toPublic : TO_INTERNAL;
  return (
    <ConfirmButton
      look="quiet"
      size="icon"
      aria-label={words.confirm}
      title={words.confirm}
      action={() => setCommentKindAction(id, !internal)}
      {...words}
    >
      <SpriteIcon name={internal ? "reveal" : "hide"} className="size-3.5" />
    </ConfirmButton>
  );
}
