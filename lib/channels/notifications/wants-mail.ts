import type { User } from "@/db/schema";

/** An address that nobody has answered for may be a stranger's, and gets no ticket's text. */
export function isReachable({ email, verified, vouched }: User): boolean {
  return email !== null && (verified || vouched);
}

/** `personal` is true of a mention or an assignment. */
export function wantsMail(user: User, personal: boolean): boolean {
  const { mailPreference: wanted } = user;
  return isReachable(user) && (wanted === "everything" || (wanted === "personal" && personal));
}
