import type { Actor } from "@/lib/core/permissions";
import { Forbidden } from "@/lib/platform/errors";

/** What comes in through the help desk never has an account's rights, files or name. */
export function requireOutsider({ id, admin }: Actor): void {
  if (id !== null || admin) throw new Forbidden("An account cannot write as someone from outside.");
}
