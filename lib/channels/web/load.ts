import { forbidden, notFound } from "next/navigation";
import type { SignedInUser } from "@/lib/accounts/sign-ins/queries";
import { Forbidden, NotFound } from "@/lib/platform/errors";
import { requireUser } from "./current-user";

/** Runs a page's query as the signed-in user, and turns typed errors into the 403 and 404 pages. */
export async function load<Result>(
  query: (user: SignedInUser) => Result | Promise<Result>,
): Promise<Result> {
  const user = await requireUser();
  try {
    return await query(user);
  } catch (error) {
    if (error instanceof NotFound) notFound();
    if (error instanceof Forbidden) forbidden();
    throw error;
  }
}
