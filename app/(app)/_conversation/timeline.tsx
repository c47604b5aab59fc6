import { History, Undo2 } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Byline } from "@/components/history/byline";
import { Changes } from "@/components/history/changes";
import { Avatar } from "@/components/ui/avatar";
import { ButtonLink } from "@/components/ui/button";
import { Markdown } from "@/components/ui/markdown";
import { type Actor, type Rights, mayModerate, owns } from "@/lib/core/permissions";
import { shownFilesOf } from "@/lib/tracker/files/shown";
import { VERBS } from "@/lib/tracker/history/headlines";
import { type ThreadRights, mayRevert } from "@/lib/tracker/history/revertible";
import type { TimelineItem } from "@/lib/tracker/history/timeline";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { editableAmong } from "@/lib/tracker/messages/queries";
import type { StateSummary } from "@/lib/tracker/states/queries";
import { revertAction } from "../journal/actions";
import { MessageCard } from "./message-card";

interface TimelineProps {
  kind: MessageKind;
  items: TimelineItem[];
  reader: Actor;
  standing: ThreadRights;
  states?: StateSummary[];
  /** The URL of the thread as it was just after an entry, for threads that have such a page. */
  pastAt?(entryId: number): string;
}

/** The conversation and the history of a ticket or a topic. */
export async function Timeline({
  kind,
  items,
  reader,
  standing,
  states = [],
  pastAt,
}: TimelineProps): Promise<ReactNode> {
  if (items.length === 0) return null;
  const shown = items.flatMap(({ message }) => message?.id ?? []);
  const changed = items
    .flatMap(({ changes }) => changes)
    .flatMap((line) => (line.targetType === kind.type && line.new ? Number(line.new) : []));
  const [filesOf, editable] = await Promise.all([
    shownFilesOf(reader, standing.rights, kind.type, shown),
    editableAmong(reader, kind, changed),
  ]);
  const pastLabel = `View the ${kind.thread.type} at this point`;

  return (
    <ol aria-label="Timeline" className="space-y-4 border-t pt-6">
      {items.map(({ entry, message, changes }) => {
        const lines = <Changes entry={entry} lines={changes} states={states} />;
        const controls = (
          <div className="-my-1 flex shrink-0">
            {mayRevert(standing, entry, changes, (id) => editable.has(id)) && (
              <ActionButton
                look="quiet"
                size="icon"
                aria-label="Revert"
                title="Revert"
                action={revertAction.bind(null, entry.id)}
              >
                <Undo2 className="size-3.5" />
              </ActionButton>
            )}
            {pastAt && (
              <ButtonLink
                look="quiet"
                size="icon"
                aria-label={pastLabel}
                title={pastLabel}
                href={pastAt(entry.id)}
              >
                <History className="size-3.5" />
              </ButtonLink>
            )}
          </div>
        );

        return (
          <li key={entry.id} id={`entry-${entry.id}`}>
            {message ? (
              <MessageCard
                type={kind.type}
                entry={{ actor: entry.actor, via: entry.via, createdAt: entry.createdAt }}
                files={filesOf(message.id)}
                {...cardOf(message, reader, standing.rights)}
              >
                {changes.length > 0 && (
                  <div className="-mr-2 flex justify-between gap-2">
                    {lines}
                    {controls}
                  </div>
                )}
              </MessageCard>
            ) : (
              <div className="flex gap-2 pr-[7px] pl-[15px]">
                <Avatar person={entry.actor} />
                <div className="min-w-0 flex-1 space-y-1">
                  <div className="flex justify-between gap-2">
                    <Byline entry={entry}>
                      {entry.action === "update"
                        ? "made a change"
                        : `${VERBS[entry.action]} this ${kind.thread.type}`}
                    </Byline>
                    {controls}
                  </div>
                  {lines}
                </div>
              </div>
            )}
          </li>
        );
      })}
    </ol>
  );
}

function cardOf(
  { id, text, author, imported, createdAt, edited }: Required<TimelineItem>["message"],
  reader: Actor,
  rights: Rights,
): Omit<ComponentProps<typeof MessageCard>, "type" | "entry" | "files" | "children"> {
  const authorId = author?.id ?? null;
  const control = owns(reader, authorId) ? { source: text } : {};
  return {
    id,
    edited,
    prose: <Markdown text={text} />,
    ...(imported && { original: { author, createdAt, imported } }),
    ...(mayModerate(reader, rights, authorId) && { control }),
  };
}
