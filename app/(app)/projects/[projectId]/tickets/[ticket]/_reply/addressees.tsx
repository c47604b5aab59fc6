import { Lock, Mail, MailX } from "lucide-react";
import type { ReactNode } from "react";
import type { Addressee, ReplySetting } from "@/lib/tracker/comments/reply-setting";

/** Says who outside will get what is being written. */
export function Addressees({
  desk,
  internal,
}: {
  desk: ReplySetting;
  internal: boolean;
}): ReactNode {
  const Icon = internal ? Lock : desk.mailing === "on" ? Mail : MailX;
  return (
    <div role="note" aria-label="Who gets it outside" aria-live="polite" className="flex gap-2">
      <Icon className={`mt-0.5 ${internal ? "text-warning" : "text-accent"}`} />
      <div className="min-w-0 wrap-anywhere">
        {internal ? (
          <p className="font-medium">
            Nobody outside gets this note: neither the requester nor anyone in copy.
          </p>
        ) : (
          <OfReply {...desk} />
        )}
      </div>
    </div>
  );
}

function OfReply({ mailing, requester, copies }: ReplySetting): ReactNode {
  if (mailing === "off") {
    return (
      <p>
        This project’s help desk is off, so nothing is mailed to the requester or anyone in copy.
        They can still read this comment through their link.
      </p>
    );
  }
  if (!mailing) return <p className="text-muted">Nobody outside will be mailed.</p>;
  if (!copies) {
    return requester ? (
      <p>
        Your comment is also mailed outside: to the requester, <Person {...requester} />, and to
        anyone in copy.
      </p>
    ) : (
      <p>Your comment is also mailed to anyone outside whom the team has put in copy.</p>
    );
  }
  return (
    <>
      {requester && (
        <p>
          Will be mailed to the requester, <Person {...requester} />
        </p>
      )}
      {copies.length > 0 && (
        <p>
          {requester ? "In copy: " : "Will be mailed to those in copy: "}
          {copies.map((copy, index) => (
            <span key={copy.email}>
              {index > 0 && ", "}
              <Person {...copy} />
            </span>
          ))}
        </p>
      )}
    </>
  );
}

function Person({ name, email }: Addressee): ReactNode {
  return (
    <>
      <bdi className="font-medium">{name}</bdi>
      {email && <bdi className="text-muted">{` <${email}>`}</bdi>}
    </>
  );
}
