import * as z from "zod";
import { db } from "@/db/client";
import type { BounceKind } from "@/db/schema";
import { isKnownAddress, recordBounce, statusIn } from "@/lib/channels/mail/bounces/record";
import { sender } from "@/lib/platform/mail/sender";
import { addressesIn } from "./headers";

const KINDS = new Map<string, BounceKind>([
  ["email.bounced", "bounce"],
  ["email.complained", "complaint"],
  ["email.suppressed", "suppressed"],
  ["email.failed", "failed"],
]);

// A report counts even if its explanation is missing, or has a shape that we do not know.
const words = z.string().optional().catch(undefined);
const explanation = z.object({ message: words, reason: words }).optional().catch(undefined);
const sentMailEvent = z.object({
  type: z.string(),
  created_at: z.coerce.date().optional().catch(undefined),
  data: z.object({
    from: words,
    to: z.union([z.array(z.string()), z.string().transform((address) => [address])]),
    bounce: explanation,
    suppressed: explanation,
    failed: explanation,
  }),
});

/** Records a verified event of Resend's if it says that a mail did not reach its recipient. */
export async function recordResendBounce(event: unknown): Promise<void> {
  const parsed = sentMailEvent.safeParse(event).data;
  const kind = parsed && KINDS.get(parsed.type);
  if (!kind) return;

  const { from = "", to, bounce, suppressed, failed } = parsed.data;
  const detail = (bounce ?? suppressed)?.message ?? failed?.reason?.replaceAll("_", " ");
  const report = { kind, detail, status: statusIn(detail ?? ""), at: parsed.created_at };
  // A webhook also gets the events of other programs that share the account. Their bounces matter
  // for our addresses, because Resend then skips those for all senders.
  const isOurs = addressesIn([from])[0] === addressesIn([sender()])[0];
  for (const address of addressesIn(to)) {
    if (isOurs || (await isKnownAddress(db(), address))) {
      await recordBounce(db(), "resend", { ...report, address });
    }
  }
}
