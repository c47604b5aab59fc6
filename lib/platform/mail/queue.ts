import type { Database } from "@/db/client";
import { mails } from "@/db/schema";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import type { LetterName, QueuedFor } from "./letters";

/** Queues a mail in the change's own transaction, and gives its id. The worker renders and sends it. */
export async function queueMail<Name extends LetterName>(
  tx: Database,
  to: { email: string; userId?: number },
  letter: Name,
  props: QueuedFor<Name>,
): Promise<number> {
  const [mail] = await tx
    .insert(mails)
    .values({ recipient: to.email, userId: to.userId, letter, props })
    .returning({ id: mails.id });
  await enqueue(tx, "deliverMail", { mailId: mail!.id });
  return mail!.id;
}
