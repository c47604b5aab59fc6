import { spendMailedLink } from "@/lib/auth/mailed-links";
import { hashPassword } from "@/lib/auth/passwords";
import { parse } from "@/lib/input/parse";
import { mutation } from "@/lib/mutation";
import { visitor } from "@/lib/permissions";
import { type Device, startSignIn } from "@/lib/sign-ins/start";
import { passwordInput } from "./input";
import { setPassword } from "./set-password";
import { verifyAddress } from "./verify-address";

/** Sets a password from a reset link, and signs in. Returns the key for the cookie. */
export const recoverAccount = mutation(
  async (tx, _visitor, token: unknown, input: unknown, device: Device) => {
    const { user } = await spendMailedLink(tx, "reset", token);
    const { password } = parse(passwordInput, input);
    if (user.verified) await setPassword(tx, visitor, user.id, password);
    else await verifyAddress(tx, user, { passwordHash: await hashPassword(password) });
    return startSignIn(tx, user.id, "link", device);
  },
);
