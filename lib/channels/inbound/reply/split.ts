import { attributionLineCount } from "./attribution";
import { withoutLastNotices, withoutPreviewBanner, withoutSignature } from "./boilerplate";
import { holdsForward, isForwardSubject } from "./forward";
import { OUR_SUBJECT, headerBlockAt } from "./headers";
import { QUOTED, linesOf, markerIndex, unquote, withoutTrailingBlanks } from "./lines";
import { type Block, blocksOf, findQuotedHistory } from "./quoted-history";
import {
  historyStartAboveMarker,
  historyStartAtOurSubject,
  historyStartWithoutMarker,
  leadInLength,
  leadInStart,
} from "./unquoted-history";

export interface Envelope {
  subject: string;
  /** The ticket or the topic that the mail is addressed to. */
  ticketId: number;
  /** What marks the subject of our mail, if that was not a notification. */
  ourSubject?: string;
}

export interface Split {
  /** The earlier mail, without its attribution or headers and without quote marks. */
  history: string;
  /** What stands outside the history, each part with the offset in `history` that it follows. */
  own: { at: number; text: string }[];
  /** Whether the history had quote marks. Without them, only its footer shows where it ends. */
  quoted: boolean;
  /** Whether own parts interrupt the history. */
  interleaved: boolean;
  /** Whether the history is someone's earlier reply, whose answers have been posted already. */
  nested: boolean;
}

/** Splits a body by its layout alone. A forward has no history: the sender meant to pass it on. */
export function splitReply(body: string, envelope: Envelope): Split {
  const { subject, ticketId, ourSubject = OUR_SUBJECT } = envelope;
  const lines = linesOf(withoutPreviewBanner(body));
  const marker = markerIndex(lines);
  const forwarded = isForwardSubject(subject);
  const hasForward = forwarded || holdsForward(lines, subject);
  const isOfOtherTicket =
    forwarded && !new RegExp(`(#|/tickets/|/topics/)${ticketId}\\b`).test(body);
  if (marker < 0 ? hasForward : isOfOtherTicket) return splitAt(lines, [], false);

  // A signature in a forward is part of what was passed on.
  const above = (end: number): string[] =>
    hasForward ? lines.slice(0, end) : withoutSignature(lines.slice(0, end));

  const start = unquotedStart(lines, marker, forwarded, ourSubject);
  if (start !== undefined) {
    const history = lines.slice(start);
    const quoted = forwarded && QUOTED.test(lines[marker]!);
    const blocks = quoted ? blocksOf(history) : [{ quoted: true, lines: history }];
    return splitAt(
      above(marker < 0 ? start : leadInStart(lines, start, ourSubject)),
      blocks,
      quoted,
    );
  }
  const found = findQuotedHistory(lines);
  if (!found) return splitAt(above(lines.length), [], false);
  const end = found.start - found.attribution;
  return splitAt(
    above(marker < 0 ? end : leadInStart(lines, end, ourSubject)),
    blocksOf(lines.slice(found.start)),
    true,
  );
}

/** Where the history starts, unless quote marks have to tell. */
function unquotedStart(
  lines: string[],
  marker: number,
  forwarded: boolean,
  ourSubject: string,
): number | undefined {
  if (marker < 0) {
    const start = historyStartWithoutMarker(lines);
    return lines.slice(0, start ?? 0).some((line) => line.trim()) ? start : undefined;
  }
  // In a forward, everything down to our own notification is what the sender passes on.
  if (forwarded) return historyStartAboveMarker(lines, marker, ourSubject);
  return (
    historyStartAtOurSubject(lines.slice(0, marker), ourSubject) ??
    (QUOTED.test(lines[marker]!) ? undefined : historyStartAboveMarker(lines, marker, ourSubject))
  );
}

/** Makes a `Split` of the lines above the history and the blocks from its start on. */
function splitAt(above: string[], blocks: Block[], quoted: boolean): Split {
  const own = [{ at: 0, lines: above }];
  let history = "";
  for (const [index, block] of blocks.entries()) {
    if (block.quoted) {
      const lines = quoted ? block.lines.map(unquote) : block.lines;
      history += `${withoutTrailingBlanks(lines.slice(history ? 0 : leadInLength(lines))).join("\n")}\n`;
    } else {
      const lines = withoutTrailingBlanks(block.lines);
      const attribution = blocks[index + 1] ? attributionLineCount(lines, false) : 0;
      // Some clients put the signature above the quotation, and some below it.
      const written = lines.slice(0, lines.length - attribution);
      const answer = withoutSignature(blocks[index + 1] ? written : withoutLastNotices(written), 0);
      own.push({ at: history.length, lines: answer });
    }
  }
  return {
    history,
    own: own.map(({ at, lines }) => ({ at, text: withoutTrailingBlanks(lines).join("\n") })),
    quoted,
    interleaved: blocks.filter((block) => block.quoted).length > 1,
    nested: isNested(history.split("\n")),
  };
}

function isNested(history: string[]): boolean {
  const marker = markerIndex(history);
  if (QUOTED.test(history[marker] ?? "")) return true;
  const above = marker < 0 ? history : history.slice(0, marker);
  return above.some(
    (_, index) =>
      headerBlockAt(above, index).length > 0 ||
      attributionLineCount(above.slice(Math.max(index - 2, 0), index + 1), false) > 0,
  );
}
