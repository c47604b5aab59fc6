import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { parse } from "@/lib/platform/input/parse";
import { accountInput } from "./input";
import { lockAddress } from "./records";
import { setPassword } from "./set-password";

/** Sets the password of the account with the given address, for an operator at the command line. */
export const resetPassword = mutation(async (tx, actor, input: unknown) => {
  authorizeAdmin(actor);
  const { email, password } = parse(accountInput.omit({ name: true }), input);
  const user = await lockAddress(tx, email);
  if (!user) throw new NotFound("user");
  await setPassword(tx, actor, user.id, password);
});
