import { resendClient } from "@/lib/platform/mail/transports/resend";
import { MAX_BYTES, readUpTo } from "./read";
import { receiveMail } from "./receive";

const TIMEOUT_MS = 120_000;

/**
 * A background task that downloads and receives the message that Resend's webhook announced. The
 * queue retries the task if it throws.
 */
export async function fetchFromResend({ emailId }: { emailId: string }): Promise<void> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const { data, error } = await (
    await resendClient()
  ).emails.receiving.get(emailId, {}, { signal });
  if (!data?.raw)
    throw new Error(`Resend: ${error?.message ?? "The message has no raw form yet."}`);

  const { ok, status, body } = await fetch(data.raw.download_url, { signal });
  if (!ok || !body) throw new Error(`Resend: the download answered ${status}.`);
  const raw = await readUpTo(body, MAX_BYTES);
  await receiveMail(raw, {
    way: "resend",
    envelope: [data.received_for ?? [], data.to ?? [], data.cc ?? []].flat(),
  });
}
