import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { paths, withFragment } from "@/lib/channels/web/paths";
import type { Backlinks } from "@/lib/tracker/backlinks/page";
import type { Mention } from "@/lib/tracker/backlinks/queries";

const SHOWN_AT_FIRST = 5;

/** The texts that mention the ticket, newest first. */
export function Mentions({ mentions, more }: Backlinks): ReactNode {
  if (mentions.length === 0) return null;
  const older = mentions.slice(SHOWN_AT_FIRST);

  return (
    <div role="group" aria-label="Mentioned in" className="mt-3 space-y-2 border-t pt-3">
      <p aria-hidden className="text-muted">
        Mentioned in
      </p>
      <MentionList mentions={mentions.slice(0, SHOWN_AT_FIRST)} />
      {older.length > 0 && (
        <Disclosure label={`${older.length} older`}>
          <MentionList mentions={older} />
          {more && (
            <p className="mt-2 text-xs text-muted">Only the latest {mentions.length} are shown.</p>
          )}
        </Disclosure>
      )}
    </div>
  );
}

function MentionList({ mentions }: { mentions: Mention[] }): ReactNode {
  return (
    <ul className="space-y-2">
      {mentions.map((mention) => {
        const { ticket, topic, author, internal, writtenAt } = mention;
        const href = pathOf(mention);
        return (
          <li key={href}>
            <Link href={href} className="line-clamp-2 wrap-anywhere hover:underline">
              {ticket && <span className="text-muted">#{ticket.id} </span>}
              <bdi>{ticket?.title ?? topic?.subject}</bdi>
            </Link>
            <p className="text-xs wrap-anywhere text-muted">
              <span className={internal ? "font-medium text-warning" : undefined}>
                {kindOf(mention)}
              </span>
              {author && (
                <>
                  {" "}
                  by <bdi>{author.name}</bdi>
                </>
              )}{" "}
              <Time at={writtenAt} />
            </p>
          </li>
        );
      })}
    </ul>
  );
}

/** A ticket is linked by number alone, because a guest must not learn its project. */
function pathOf({ ticket, commentId, topic, postId }: Mention): string {
  if (topic) return paths.post(topic, 1, postId!);
  const path = `/tickets/${ticket!.id}`;
  return commentId ? withFragment(path, `comment-${commentId}`) : path;
}

function kindOf({ commentId, postId, internal }: Mention): string {
  if (postId) return "Discussion post";
  if (commentId) return internal ? "Internal note" : "Comment";
  return "Description";
}
