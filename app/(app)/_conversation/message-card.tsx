import type { ReactNode } from "react";
import { FileList } from "@/components/files/file-list";
import { Byline } from "@/components/history/byline";
import { ImportedMark, authorOf } from "@/components/imported-mark";
import { Markdown } from "@/components/markdown";
import { Time } from "@/components/time";
import { Avatar } from "@/components/ui/avatar";
import type { ShownFile } from "@/lib/files/shown";
import type { TimelineItem } from "@/lib/history/timeline";
import type { MessageType } from "@/lib/messages/kind";
import { type Actor, type Rights, mayModerate, owns } from "@/lib/permissions";
import { MessageBody } from "./message-body";

const DEEDS: Record<MessageType, string> = { comment: "commented", post: "posted" };

interface MessageCardProps extends Omit<Required<TimelineItem>, "changes"> {
  type: MessageType;
  files: ShownFile[];
  reader: Actor;
  rights: Rights;
  children: ReactNode;
}

export function MessageCard({
  type,
  entry,
  message,
  files,
  reader,
  rights,
  children,
}: MessageCardProps): ReactNode {
  const authorId = message.author?.id ?? null;
  const text = (
    <>
      <Markdown text={message.text} />
      <FileList files={files} />
    </>
  );
  return (
    <article
      id={`${type}-${message.id}`}
      className="relative space-y-2 rounded-lg border bg-raised px-3.5 pt-2.5 pb-3 target:border-accent"
    >
      <div className="flex items-center gap-2 pr-14">
        <Avatar person={message.author} />
        {message.imported ? (
          <p className="flex min-w-0 flex-wrap items-center gap-x-2 gap-y-1 text-[13px] text-muted">
            <span className="min-w-0">
              <span className="font-medium text-ink">{authorOf(message)}</span> {DEEDS[type]}{" "}
              <Time at={message.createdAt} />
            </span>
            <ImportedMark {...message.imported} />
          </p>
        ) : (
          <Byline entry={entry}>{DEEDS[type]}</Byline>
        )}
        {message.edited && <span className="text-xs text-muted">(edited)</span>}
      </div>
      {mayModerate(reader, rights, authorId) ? (
        <MessageBody
          type={type}
          id={message.id}
          files={files}
          source={owns(reader, authorId) ? message.text : undefined}
        >
          {text}
        </MessageBody>
      ) : (
        text
      )}
      {children}
    </article>
  );
}
