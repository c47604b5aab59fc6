/** The first line of every notification that can be answered. */
export const REPLY_MARKER = "== ADD YOUR REPLY ABOVE THIS LINE ==";
