import type { Channel } from "@/db/schema";

/**
 * Who is acting, and through which channel. It is always an argument, because mail and jobs have no
 * cookie.
 */
export interface Actor {
  id: number | null;
  admin: boolean;
  via: Channel;
  /** The sign-in of the browser in which they are acting, if any. */
  signInId?: number;
}

/** The actor of the command line and of background work. */
export const system: Actor = { id: null, admin: true, via: "system" };

/** Someone in a browser who has not signed in. */
export const visitor: Actor = { id: null, admin: false, via: "web" };
