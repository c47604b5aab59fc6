/** The first line of every notification mail that accepts replies. */
export const REPLY_MARKER = "== ADD YOUR REPLY ABOVE THIS LINE ==";
