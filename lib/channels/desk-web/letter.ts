import { db } from "@/db/client";
import { pendingRequests } from "@/db/schema";
import { ConfirmRequest, type ConfirmRequestProps } from "@/emails/confirm-request";
import type { Letter } from "@/lib/platform/mail/letters";
import { isPending, nextExpiry } from "./pending";

const tokenIn = (url: string): string | null => new URL(url).searchParams.get("token");

/** Anyone can have it sent to any address, so it holds nothing that the visitor wrote. */
export const confirmRequestLetter: Letter<ConfirmRequestProps> = {
  template: ConfirmRequest,
  subject: ({ deskName }) => `Confirm your request to ${deskName}`,
  senderName: ({ deskName }) => deskName,
  toOutsider: true,
  stillWanted: async ({ url }) => (await db().$count(pendingRequests, isPending(tokenIn(url)))) > 0,
  async beforeRetry({ url }) {
    await db()
      .update(pendingRequests)
      .set({ expiresAt: nextExpiry() })
      .where(isPending(tokenIn(url)));
  },
};
