/** A ticket without a parent is on the first level. */
export const MAX_LEVELS = 10;

export const MAX_CHILDREN = 1000;

/** Of all kinds together, on either end. A parent and children do not count. */
export const MAX_RELATIONS = 500;

/** How many descendants can be closed along with a ticket. */
export const MAX_CLOSED_ALONG = 5000;
