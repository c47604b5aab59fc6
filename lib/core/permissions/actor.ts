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
  /** The contact who is acting, if they have no account. */
  contactId?: number;
  /** Whose uploads are theirs, if they have no account. */
  uploadKey?: string;
}

/** The actor of the command line and of background work. */
export const system: Actor = { id: null, admin: true, via: "system" };

/** Someone in a browser who has not signed in. */
export const visitor: Actor = { id: null, admin: false, via: "web" };

/**
 * Someone without an account who writes to a help desk, and to whom the visibility rule shows nothing.
 * Before they are a contact, only this actor, or one that is given its `uploadKey`, has their uploads.
 */
export function outsider(
  via: "email" | "web",
  { contactId, uploadKey }: Pick<Actor, "contactId" | "uploadKey"> = {},
): Actor & { uploadKey: string } {
  uploadKey ??= contactId === undefined ? crypto.randomUUID() : `contact ${contactId}`;
  return { id: null, admin: false, via, contactId, uploadKey };
}
