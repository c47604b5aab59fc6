import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { readSessionKey } from "@/lib/accounts/auth/session-cookie";
import {
  type SignedInUser,
  endedByArchiving,
  findSignedInUser,
} from "@/lib/accounts/sign-ins/queries";
import { PATH_HEADER } from "@/lib/platform/server/request-headers";
import { paths } from "./paths";

/** A time before all of this request's queries, because each of them first calls `currentUser`. */
export const requestStartTime = cache((): number => Date.now());

/** The signed-in user, looked up once per request however many components ask. */
export const currentUser = cache(async (): Promise<SignedInUser | undefined> => {
  requestStartTime();
  const key = await readSessionKey();
  return key ? findSignedInUser(key) : undefined;
});

/** Sends a visitor to sign in, and afterwards back to the page that they asked for. */
export async function requireUser(): Promise<SignedInUser> {
  return (await currentUser()) ?? redirect(paths.signIn((await headers()).get(PATH_HEADER)));
}

export async function wasArchived(): Promise<boolean> {
  const key = await readSessionKey();
  return key !== undefined && endedByArchiving(key);
}
