import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import type { Incoming } from "@/lib/inbound/queries";

const WAYS = { pipe: "the pipe", resend: "Resend", imap: "IMAP" };

export function IncomingRows({ mails, label }: { mails: Incoming[]; label: string }): ReactNode {
  if (mails.length === 0) return null;
  return (
    <Rows aria-label={label}>
      {mails.map(({ id, sender, subject, refusal, way, createdAt, ticketId, hasOriginal }) => (
        <Row key={id}>
          <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
            <p className="line-clamp-2 font-medium">
              {subject === null ? "(subject not kept)" : subject || "(no subject)"}
            </p>
            <p className="text-xs text-muted">
              From {sender || "nobody"} through {WAYS[way]}, <Time at={createdAt} />
            </p>
            {refusal && <p className="text-xs text-warning">{refusal}</p>}
          </div>
          {ticketId && (
            <Link href={`/tickets/${ticketId}`} className="p-1 text-xs text-muted hover:text-ink">
              #{ticketId}
            </Link>
          )}
          {hasOriginal && (
            <a
              download
              href={`/admin/mail/received/${id}`}
              className="flex items-center gap-1.5 p-1 text-xs font-medium text-muted hover:text-ink"
            >
              <Download /> Original
            </a>
          )}
        </Row>
      ))}
    </Rows>
  );
}
