import { db } from "@/db/client";
import { mailLimits } from "@/lib/accounts/auth/limits";
import { mailLink } from "@/lib/accounts/auth/mailed-links";
import { countAttempt } from "@/lib/accounts/auth/throttle";
import type { Device } from "@/lib/accounts/sign-ins/start";
import { mutation } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { parse } from "@/lib/platform/input/parse";
import { addressInput } from "./input";
import { lockAddress } from "./records";

type Purpose = "confirmation" | "reset";

/**
 * Mails a link. Anyone may ask, and the answer is the same whether or not the address has an
 * account.
 */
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
