import { db } from "@/db/client";
import { mailLimits } from "@/lib/auth/limits";
import { mailLink } from "@/lib/auth/mailed-links";
import { countAttempt } from "@/lib/auth/throttle";
import { parse } from "@/lib/input/parse";
import { mutation } from "@/lib/mutation";
import type { Actor } from "@/lib/permissions";
import type { Device } from "@/lib/sign-ins/start";
import { addressInput } from "./input";
import { lockAddress } from "./records";

type Purpose = "confirmation" | "reset";

/** Anyone may ask, and gets the same answer whether or not the address has an account. */
export async function requestLink(
  actor: Actor,
  purpose: Purpose,
  input: unknown,
  device: Device,
): Promise<void> {
  const { email } = parse(addressInput, input);
  await countAttempt(db(), mailLimits(purpose, email, device));
  await send(actor, purpose, email);
}

const send = mutation(async (tx, _anyone, purpose: Purpose, email: string) => {
  const user = await lockAddress(tx, email);
  if (!user || user.archivedAt || (purpose === "confirmation" && user.verified)) return;
  await mailLink(tx, purpose, { userId: user.id, email });
});
