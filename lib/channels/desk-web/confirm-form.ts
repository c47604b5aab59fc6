import { eq } from "drizzle-orm";
import { pendingRequests } from "@/db/schema";
import { hashToken } from "@/lib/accounts/auth/tokens";
import { admitRequest } from "@/lib/channels/inbound/desk/admit";
import { mutation } from "@/lib/core/mutation";
import { Forbidden } from "@/lib/platform/errors";
import { askedAt } from "@/lib/tracker/desks/form";
import { settleAnswers } from "@/lib/tracker/desks/form-answers";
import { findOpenDesk } from "@/lib/tracker/desks/stored";
import { isPending, linkAfterConfirming, presentLink } from "./pending";

export const DEAD_CONFIRMATION = "This link has expired. Please send the form again.";

/**
 * Opens the request that a mailed link stands for, once however often it is called. Returns the token
 * of the requester's link, or nothing if the request is held for review.
 */
export const confirmForm = mutation(
  async (tx, _outsider, token: unknown): Promise<string | undefined> => {
    const [pending] = await tx.select().from(pendingRequests).where(isPending(token)).for("update");
    const desk = pending && (await findOpenDesk(tx, { projectId: pending.deskId }));
    if (!desk) throw new Forbidden(DEAD_CONFIRMATION);
    const { email, content } = pending;
    if (!email || !content) return linkAfterConfirming(tx, pending);

    const { name, title, description, answers } = content;
    const { slots } = await askedAt(tx, desk);
    const admitted = await admitRequest(tx, desk, {
      requester: { name, email },
      title,
      ...settleAnswers(slots, answers, description),
    });
    const contactId = "contactId" in admitted ? admitted.contactId : undefined;
    const link = contactId ? await presentLink(tx, contactId) : undefined;
    await tx
      .update(pendingRequests)
      .set({ email: null, content: null, contactId, linkHash: link && hashToken(link) })
      .where(eq(pendingRequests.id, pending.id));
    return link;
  },
);
