import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink, DownloadLink } from "@/components/ui/button";
import { Row, RowEnd, RowText, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import type { IncomingMail } from "@/lib/channels/inbound/queries";

const SOURCE_LABELS = { pipe: "the pipe", resend: "Resend", imap: "IMAP" };

export function IncomingRows({
  mails,
  label,
}: {
  mails: IncomingMail[];
  label: string;
}): ReactNode {
  if (mails.length === 0) return null;
  return (
    <Rows aria-label={label}>
      {mails.map(({ id, sender, subject, refusal, way, createdAt, ticketId, hasOriginal }) => (
        <Row key={id}>
          <RowText
            title={
              <span className="line-clamp-2">
                {subject === null ? "(subject not kept)" : subject || "(no subject)"}
              </span>
            }
            problem={refusal}
          >
            From {sender || "nobody"} through {SOURCE_LABELS[way]}, <Time at={createdAt} />
          </RowText>
          <RowEnd>
            {ticketId && (
              <ButtonLink look="quiet" size="small" href={`/tickets/${ticketId}`}>
                #{ticketId}
              </ButtonLink>
            )}
            {hasOriginal && (
              <DownloadLink download look="quiet" size="small" href={`/admin/mail/received/${id}`}>
                <Download className="size-3.5" /> Original
              </DownloadLink>
            )}
          </RowEnd>
        </Row>
      ))}
    </Rows>
  );
}
