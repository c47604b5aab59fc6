import { clsx } from "clsx";
import type { ReactNode } from "react";
import { Byline, type Attribution } from "@/components/history/byline";
import { ImportedMark, authorOf } from "@/components/tickets/imported-mark";
import { Avatar } from "@/components/ui/avatar";
import type { MessageType } from "@/lib/tracker/messages/kind";
import type { MessageView } from "@/lib/tracker/messages/queries";
import type { Imported } from "@/lib/tracker/tickets/imported";
import type { TextView } from "../_text/text-view";
import { WrittenText } from "../_text/written-text";
import { CutText } from "./cut-text";
import { MessageBody } from "./message-body";
import { NOTE_BOX, NoteBadge } from "./note-look";

const VERBS: Record<MessageType, string> = { comment: "commented", post: "posted" };

/** A message as one reader gets it. It is plain data, because it may arrive as JSON. */
export interface Card extends TextView {
  id: number;
  /** Set if the message was imported, and so was not written by the entry's actor. */
  original?: Pick<MessageView, "author" | "createdAt"> & { imported: Imported };
  edited: boolean;
  internal?: true;
  /** Set if the reader may make the comment internal, or the note public. */
  kindChangeable?: true;
  /** Set if text was cut from the message's mail, and the reader may see it. */
  hasCutText?: true;
  /** Set if the reader may delete the message. It has a `source` if they may edit it too. */
  control?: { source?: string };
}

interface MessageCardProps extends Card {
  type: MessageType;
  entry: Attribution;
  children: ReactNode;
}

export function MessageCard({
  type,
  id,
  entry,
  original,
  edited,
  internal,
  html,
  files,
  inText,
  digest,
  hasCutText,
  control,
  children,
}: MessageCardProps): ReactNode {
  const text = <WrittenText {...{ type, id, html, files, inText, digest, internal }} />;
  return (
    <article
      id={`${type}-${id}`}
      data-internal={internal}
      className={clsx(
        "relative scroll-mt-16 space-y-2 rounded-lg border px-3.5 pt-2.5 pb-3 target:border-accent data-linked:border-accent",
        internal ? NOTE_BOX : "bg-raised",
      )}
    >
      {internal && (
        <div className="flex">
          <NoteBadge />
        </div>
      )}
      <div className={clsx("flex items-center gap-2", !internal && "pr-14")}>
        <Avatar person={original ? original.author : entry.actor} />
        {original ? (
          <div className="flex min-w-0 flex-wrap items-center gap-x-2 gap-y-1">
            <Byline
              entry={{
                actor: { name: authorOf(original), outside: original.author?.outside },
                via: "web",
                createdAt: original.createdAt,
              }}
            >
              {VERBS[type]}
            </Byline>
            <ImportedMark {...original.imported} />
          </div>
        ) : (
          <Byline entry={entry}>{VERBS[type]}</Byline>
        )}
        {edited && <span className="text-xs text-muted">(edited)</span>}
      </div>
      {control ? (
        <MessageBody type={type} id={id} files={files} source={control.source} internal={internal}>
          {text}
        </MessageBody>
      ) : (
        text
      )}
      {hasCutText && <CutText type={type} id={id} />}
      {children}
    </article>
  );
}
