import { NotFound } from "@/lib/errors";
import { parse } from "@/lib/input/parse";
import { mutation } from "@/lib/mutation";
import { authorizeAdmin } from "@/lib/permissions";
import { accountInput } from "./input";
import { lockAddress } from "./records";
import { setPassword } from "./set-password";

/** The operator's way back into an account. */
export const resetPassword = mutation(async (tx, actor, input: unknown) => {
  authorizeAdmin(actor);
  const { email, password } = parse(accountInput.omit({ name: true }), input);
  const user = await lockAddress(tx, email);
  if (!user) throw new NotFound("user");
  await setPassword(tx, actor, user.id, password);
});
