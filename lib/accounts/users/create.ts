import { hashPassword } from "@/lib/accounts/auth/passwords";
import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { parse } from "@/lib/platform/input/parse";
import { newUserInput } from "./input";
import { userJournal } from "./journal";
import { claimAddress } from "./records";

/** An admin vouches for the address, so the account needs no confirmation. */
export const createUser = mutation(async (tx, actor, input: unknown) => {
  authorizeAdmin(actor);
  const { name, email, password, admin } = parse(newUserInput, input);
  await claimAddress(tx, email);

  const user = await tx.journal.create(userJournal, {
    // Other users see the name, so the default leaves out the address's domain.
    name: name ?? email.slice(0, email.indexOf("@")).slice(0, 100),
    email,
    admin,
    passwordHash: await hashPassword(password),
    confirmed: true,
    verified: true,
  });
  return { id: user.id };
});
