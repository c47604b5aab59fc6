import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Name } from "@/components/ui/name";
import { Time } from "@/components/ui/time";
import { undeliveredOn } from "@/lib/channels/desk-mail/undelivered";
import { load } from "@/lib/channels/web/load";

/** Warns the team that the requester, or someone in copy, may not have had a mail. */
export async function UndeliveredMail({ ticketId }: { ticketId: number }): Promise<ReactNode> {
  const problems = await load((user) => undeliveredOn(user, ticketId));
  if (problems.length === 0) return null;
  return (
    <section aria-label="Undelivered mail">
      <Alert tone="warning">
        <p className="font-medium">Mail about this ticket may not have arrived.</p>
        <ul className="space-y-1">
          {problems.map(({ name, email, problem, at, commentId }, index) => (
            <li key={index} className="wrap-anywhere">
              To <Name>{name}</Name> ({email}), <Time at={at} />. {problem}.{" "}
              {commentId && (
                <a href={`#comment-${commentId}`} className="text-link underline">
                  Show the comment
                </a>
              )}
            </li>
          ))}
        </ul>
      </Alert>
    </section>
  );
}
