import { db } from "@/db/client";
import { type Actor, requireRight } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import type { Id } from "@/lib/platform/input/ids";
import { settings } from "@/lib/platform/settings";
import { getProject } from "@/lib/tracker/projects/queries";
import { type DeskSettings, readDesk } from "./records";

export type DeskDetails = DeskSettings & {
  publicAddress: string | null;
  /** The whole address. Null while the desk is off, or the site has no inbox. */
  email: string | null;
};

/** The settings of a desk that is on or has been, for the project's admins. */
export async function getDesk(actor: Actor, projectId: Id): Promise<DeskDetails> {
  const { id, publicAddress, rights } = await getProject(actor, projectId);
  requireRight(rights, "manage");
  const desk = await readDesk(db(), id);
  if (!desk) throw new NotFound("help desk");
  return { ...desk, publicAddress, email: publicAddress && emailOf(publicAddress) };
}

/** The address to which anyone can write. Null if the site has no inbox. */
export function emailOf(word: string): string | null {
  return settings().MAIL_INBOX?.replace("@", `+${word}@`) ?? null;
}

/** The word that the desk had last, if no other desk has taken it since. */
export function lastWord({ givenUp }: DeskSettings): string | undefined {
  return givenUp.findLast((name) => !name.includes("@"));
}
