import { sentencesOf } from "@/components/history/sentences";
import { describeTick } from "@/lib/core/journal";
import { type Actor, type Rights, mayChangeKind, mayModerate, owns } from "@/lib/core/permissions";
import type { References } from "@/lib/platform/markdown/page";
import { shownFilesOf } from "@/lib/tracker/files/shown";
import { VERBS } from "@/lib/tracker/history/headlines";
import { revertibleAmong } from "@/lib/tracker/history/revert-offers";
import type { Stretch } from "@/lib/tracker/history/stretch";
import type { Timeline, TimelineItem } from "@/lib/tracker/history/timeline";
import type { OpenThread } from "@/lib/tracker/history/unfold";
import { withCutTextAmong } from "@/lib/tracker/messages/cut-text";
import { type Tallies, talliesOf } from "@/lib/tracker/reactions/queries";
import type { StateSummary } from "@/lib/tracker/states/queries";
import { referencesIn } from "@/lib/tracker/tickets/references";
import { type TextView, textView } from "../_text/text-view";
import type { ItemView } from "./item";
import type { Card } from "./message-card";

/** What the browser gets of a timeline, with the page or on demand. */
export async function viewOf(
  reader: Actor,
  { kind, standing }: OpenThread,
  { after, before, items, gaps }: Timeline,
  states: StateSummary[],
  lookedUp?: References,
  counted?: Tallies,
): Promise<Stretch<ItemView>> {
  const shown = items.flatMap(({ message }) => message?.id ?? []);
  const mailed = items.flatMap(({ entry, message }) =>
    message && entry.via === "email" ? message.id : [],
  );
  const [tallies, filesOf, revertible, cut, references] = await Promise.all([
    counted ?? talliesOf(reader, { [kind.type]: shown }),
    shownFilesOf(reader, standing.rights, kind.type, shown),
    revertibleAmong(reader, kind, standing, items),
    withCutTextAmong(reader, kind, mailed),
    lookedUp ?? referencesIn(reader, textsOf(items)),
  ]);

  const views = items.map(({ entry, message, changes }): ItemView => {
    const { id, actor, via, createdAt, action } = entry;
    const tick = !message && changes.length === 1 ? changes[0]!.tick : undefined;
    const reactions = message ? tallies(kind.type, message.id) : [];
    return {
      id,
      entry: { actor, via, createdAt },
      sentences: tick ? [] : sentencesOf(entry, changes, states),
      ...(message
        ? {
            card: {
              ...cardOf(message, reader, standing.rights),
              ...textView(message.text, {
                references,
                files: filesOf(message.id),
                editable: owns(reader, message.author?.id ?? null),
                outside: message.author?.outside,
              }),
              ...(kind.type === "comment" &&
                standing.rights.has("view internal") &&
                mayChangeKind(reader, standing.rights, message.author) && { kindChangeable: true }),
              ...(cut.has(message.id) && { hasCutText: true }),
            },
          }
        : {
            did:
              action === "update" ? "made a change" : `${VERBS[action]} this ${kind.thread.type}`,
          }),
      ...(tick && { did: describeTick(tick) }),
      ...(reactions.length > 0 && { tallies: reactions }),
      ...(revertible.has(id) && { revertible: true }),
    };
  });
  return { after, before, items: views, gaps };
}

export function textsOf(items: TimelineItem[]): string[] {
  return items.flatMap(({ message }) => message?.text ?? []);
}

function cardOf(
  { id, text, author, imported, createdAt, edited, internal }: Required<TimelineItem>["message"],
  reader: Actor,
  rights: Rights,
): Omit<Card, keyof TextView> {
  const authorId = author?.id ?? null;
  const control = owns(reader, authorId) ? { source: text } : {};
  return {
    id,
    edited,
    ...(internal && { internal }),
    ...(imported && { original: { author, createdAt, imported } }),
    ...(mayModerate(reader, rights, authorId) && { control }),
  };
}
