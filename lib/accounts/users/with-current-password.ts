import type { User } from "@/db/schema";
import { passwordLimits } from "@/lib/accounts/auth/limits";
import { passwordMatches } from "@/lib/accounts/auth/passwords";
import { limitFailures } from "@/lib/accounts/auth/throttle";
import { type Tx, mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { BLANK } from "@/lib/platform/input/fields";
import { parse } from "@/lib/platform/input/parse";
import { currentPasswordInput } from "./input";
import { lockOwnAccount } from "./records";

/** Makes a verb on the actor's own account that first asks for its password, if it has one. */
export function withCurrentPassword(
  body: (tx: Tx, actor: Actor, user: User, input: unknown) => Promise<void>,
): (actor: Actor, input: unknown) => Promise<void> {
  const verb = mutation(async (tx, actor, input: unknown) => {
    const user = await lockOwnAccount(tx, actor);
    const { currentPassword = "" } = parse(currentPasswordInput, input);
    if (user.passwordHash && !(await passwordMatches(currentPassword, user.passwordHash))) {
      throw new Invalid({ currentPassword: [currentPassword ? "is wrong" : BLANK] });
    }
    await body(tx, actor, user, input);
  });
  return (actor, input) =>
    limitFailures(passwordLimits(actor.id), () => verb(actor, input), isWrongPassword);
}

function isWrongPassword(error: unknown): boolean {
  return error instanceof Invalid && "currentPassword" in error.fields;
}
