/** The first line of every notification mail that accepts replies. */
export const REPLY_MARKER = "== ADD YOUR REPLY ABOVE THIS LINE ==";

/** Stands above every notification that tells of something internal. */
export const INTERNAL_MARKER = "Internal: hidden from everyone outside the team.";

/** Stands above every notification whose reply would be mailed on by the help desk. */
export const OUTWARD_MARKER = "Public: your reply also goes to the requester and anyone in copy.";
