import { INTERNAL_MARKER, OUTWARD_MARKER, REPLY_MARKER } from "../marker";
import { LEADING_ADDRESS, REAL_HOST, type Span } from "./words";

/** The parts of a quoted notification that emails/notification.tsx puts around its content. */
export interface Frame {
  spans: Span[];
  /** Where the marker starts, or 0 without one. */
  start: number;
  /** Where the footer ends, if the footer is there. */
  end: number | undefined;
}

/** A pattern for a phrase that may be wrapped at any space. */
export const wrappable = (text: string): string => text.replaceAll(" ", "\\s+");

// What a client writes before and after the label of a link: its address, or a footnote's number.
export const LINK_START = String.raw`(?:${LEADING_ADDRESS} )?[*_[]{0,2}`;
export const LINK_END = String.raw`[*_\]]{0,2}:?(?:\s{0,8}(?:${LEADING_ADDRESS}|[<[(]\s?https?:(?:\[removed\]|[^<>[\]()]){1,2000}[>\])]|\[\d{1,3}\]|${REAL_HOST}|https?:\S+|\])){0,8}`;
const ACTION = wrappable(
  "(?:commented|wrote an internal note|opened the ticket|mentioned you|assigned you|changed the (?:state to|assignee))",
);
const TOPIC_ACTION = wrappable("(?:posted|started the topic|mentioned you)");
const LOGO = /^\W{0,3}Ticketee\W{0,3}$/m;
const BANNERS = [INTERNAL_MARKER, OUTWARD_MARKER].map((text) =>
  wrappable(text.replace(".", "\\.")),
);
const BANNER = new RegExp(`[*_]{0,2}(?:${BANNERS.join("|")})[*_]{0,2}`);
const headlineOf = (action: string): string =>
  String.raw`(?:[^]{0,800}?\s${action}[^]{0,200}?[.:](?=\s|$)|$)`;
// "Shop · #4" or "Shop · Discussion 4", the title, and a headline such as "Ann commented."
const headingOf = (number: string): RegExp =>
  new RegExp(
    String.raw`^ {0,8}(?:.{1,255}\s·\s+)?(?:#${number}\b${headlineOf(ACTION)}|Discussion\s+${number}\b${headlineOf(TOPIC_ACTION)})`,
    "m",
  );
const BUTTON = new RegExp(`${LINK_START}${wrappable("View the (?:ticket|topic)")}${LINK_END}`, "g");
const REASON = wrappable(
  String.raw`(?:Reply to this mail to (?:comment|post|add an internal note)\. )?You watch this (?:ticket|topic|project)\.`,
);
const UNSUBSCRIBE = String.raw`Unsubscribe:?\s+(?:\S+\s+){0,3}?\S*token=\S+${LINK_END}|${LINK_START}Unsubscribe(?= ?\]|:?\s*[<[(·]|:?\s*https?:)${LINK_END}`;
const PREFERENCES = String.raw`(?:\s*·\s+${LINK_START}Preferences${LINK_END})?`;
const FOOTER = new RegExp(
  String.raw`${REASON}(?:\s+(?:${UNSUBSCRIBE}|Unsubscribe))?${PREFERENCES}|^(?:${UNSUBSCRIBE})${PREFERENCES}`,
  "gm",
);

/** Goes by shape, since the names in the frame may have changed after the mail was sent. */
export function findFrame(history: string, ticketId: number): Frame {
  const start = history.indexOf(REPLY_MARKER);
  const marker = start < 0 ? undefined : { start, end: start + REPLY_MARKER.length };
  const heading = findHeading(history, ticketId);
  const logo = firstMatch(LOGO, history.slice(0, heading?.start), marker?.end ?? 0);
  const banner = firstMatch(BANNER, history.slice(0, heading?.start), marker?.end ?? 0);
  const footer = lastMatch(FOOTER, history);
  const button = lastMatch(BUTTON, history.slice(0, footer?.start));
  return {
    spans: [marker, logo, banner, heading, button, footer].filter((span) => span !== undefined),
    start: Math.max(start, 0),
    end: footer?.end,
  };
}

/** Whether a text has a part of the frame that nobody would write themselves, quoted or not. */
export function holdsFrame(text: string, ticketId: number): boolean {
  const parts = [
    wrappable(REPLY_MARKER),
    ...BANNERS,
    REASON,
    String.raw`\s·\s+#${ticketId}\s*$`,
    String.raw`^#${ticketId}\b[^]{0,800}?\s${ACTION}[^\n]{0,200}:$`,
    String.raw`${wrappable("View the ticket")}\W{1,8}http`,
    String.raw`^\W{0,2}Subject:.{0,20}\[Ticketee\]`,
  ];
  return new RegExp(parts.join("|"), "m").test(text.replace(/^[> ]+/gm, ""));
}

/** This ticket's number is tried first, since an answer above the heading may start with "#12". */
export function findHeading(history: string, ticketId: number): Span | undefined {
  const marker = history.indexOf(REPLY_MARKER);
  const from = marker < 0 ? 0 : marker + REPLY_MARKER.length;
  return (
    firstMatch(headingOf(String(ticketId)), history, from) ??
    firstMatch(headingOf("\\d+"), history, from)
  );
}

export function firstMatch(pattern: RegExp, text: string, from: number): Span | undefined {
  const match = pattern.exec(text.slice(from, from + 2000));
  return match ? spanOf(match, from) : undefined;
}

export function lastMatch(pattern: RegExp, text: string): Span | undefined {
  const match = [...text.matchAll(pattern)].at(-1);
  return match && spanOf(match, 0);
}

function spanOf(match: RegExpExecArray, offset: number): Span {
  return { start: offset + match.index, end: offset + match.index + match[0].length };
}
