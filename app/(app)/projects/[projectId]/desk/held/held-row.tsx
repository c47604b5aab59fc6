import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import type { ShownMail } from "@/lib/tracker/held-mail/queries";
import { HELD_BECAUSE } from "@/lib/tracker/held-mail/reasons";

interface HeldRowProps {
  mail: ShownMail;
  checkbox: ReactNode;
  actions: ReactNode;
}

/** The text is shown as it is, so none of its links or images can be followed or loaded. */
export function HeldRow({ mail, checkbox, actions }: HeldRowProps): ReactNode {
  const { subject, senderName, senderEmail, ticket, preview, fileNames } = mail;
  return (
    <li className="flex items-start gap-3 px-3 py-2.5">
      {checkbox}
      <div className="grid min-w-0 flex-1 grid-cols-1 gap-x-3 wrap-anywhere sm:grid-cols-[minmax(0,1fr)_auto]">
        <div>
          <p className="line-clamp-2 font-medium">
            <bdi>{subject || "(no subject)"}</bdi>
          </p>
          <p className="text-xs text-muted">
            <bdi>{senderName}</bdi>, {senderEmail ?? "no address"},{" "}
            {mail.way === "form" && "by the form, "}
            <Time at={mail.createdAt} />
          </p>
          <p className="text-xs text-warning">{HELD_BECAUSE[mail.reason]}</p>
          {ticket && (
            <p className="line-clamp-2 text-xs text-muted">
              Answers{" "}
              <Link href={`/tickets/${ticket.id}`} className="text-link">
                #{ticket.id} {ticket.title}
              </Link>
            </p>
          )}
        </div>
        <div className="text-xs sm:col-span-2 sm:row-start-2">
          <Disclosure label="Preview">
            <div className="mb-1 space-y-2 rounded-md bg-sunken p-3 text-sm">
              <p dir="auto" className="whitespace-pre-wrap">
                {preview || "(no text)"}
              </p>
              {fileNames.length > 0 && (
                <p className="text-xs text-muted">
                  Files, which are stored when it is released: {fileNames.join(", ")}
                </p>
              )}
            </div>
          </Disclosure>
        </div>
        {actions}
      </div>
    </li>
  );
}
