"use client";

import type { ReactNode } from "react";
import { FileList } from "@/components/files/file-list";
import { Byline, type Deed } from "@/components/history/byline";
import { ImportedMark, authorOf } from "@/components/tickets/imported-mark";
import { Avatar } from "@/components/ui/avatar";
import type { ShownFile } from "@/lib/tracker/files/shown";
import type { MessageType } from "@/lib/tracker/messages/kind";
import type { MessageView } from "@/lib/tracker/messages/queries";
import type { Imported } from "@/lib/tracker/tickets/imported";
import { MessageBody } from "./message-body";

const DEEDS: Record<MessageType, string> = { comment: "commented", post: "posted" };

interface MessageCardProps {
  type: MessageType;
  id: number;
  deed: Deed;
  /** Set if it was imported, and so was not written by whoever did the deed. */
  original?: Pick<MessageView, "author" | "createdAt"> & { imported: Imported };
  edited: boolean;
  /** Its Markdown, rendered. */
  prose: ReactNode;
  files: ShownFile[];
  /** Set if the reader may delete it, and with its `source` if they may edit it too. */
  control?: { source?: string };
  children: ReactNode;
}

/** A client component, so that each of a long thread's cards is sent to React as a few values. */
export function MessageCard({
  type,
  id,
  deed,
  original,
  edited,
  prose,
  files,
  control,
  children,
}: MessageCardProps): ReactNode {
  const text = (
    <>
      {prose}
      <FileList files={files} />
    </>
  );
  return (
    <article
      id={`${type}-${id}`}
      className="relative space-y-2 rounded-lg border bg-raised px-3.5 pt-2.5 pb-3 target:border-accent"
    >
      <div className="flex items-center gap-2 pr-14">
        <Avatar person={original ? original.author : deed.actor} />
        {original ? (
          <div className="flex min-w-0 flex-wrap items-center gap-x-2 gap-y-1">
            <Byline
              entry={{
                actor: { name: authorOf(original) },
                via: "web",
                createdAt: original.createdAt,
              }}
            >
              {DEEDS[type]}
            </Byline>
            <ImportedMark {...original.imported} />
          </div>
        ) : (
          <Byline entry={deed}>{DEEDS[type]}</Byline>
        )}
        {edited && <span className="text-xs text-muted">(edited)</span>}
      </div>
      {control ? (
        <MessageBody type={type} id={id} files={files} source={control.source}>
          {text}
        </MessageBody>
      ) : (
        text
      )}
      {children}
    </article>
  );
}
