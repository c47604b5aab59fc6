import * as z from "zod";
import { db } from "@/db/client";
import { enqueue } from "@/lib/platform/jobs/enqueue";
import { resendClient } from "@/lib/platform/mail/transports/resend";
import { settings } from "@/lib/platform/settings";
import { readUpTo } from "./read";

// An event holds the envelope and the attachments' names, and never the message.
const MAX_EVENT_BYTES = 1024 * 1024;

const received = z.object({
  type: z.literal("email.received"),
  data: z.object({ email_id: z.string().regex(/^[\w-]{1,100}$/) }),
});

/** Answers at once and leaves the download to a job, which outlasts an outage at Resend. */
export async function answerResend({ body, headers }: Request): Promise<Response> {
  const { RESEND_WEBHOOK_SECRET: webhookSecret } = settings();
  if (!webhookSecret) return answer(404, "Mail does not come in through Resend here.");

  const payload = body ? await readUpTo(body, MAX_EVENT_BYTES) : "";
  if (payload.length > MAX_EVENT_BYTES) return answer(413, "The event is too large.");

  const resend = await resendClient();
  const header = (name: string): string =>
    headers.get(`svix-${name}`) ?? headers.get(`webhook-${name}`) ?? "";
  let event: unknown;
  try {
    event = resend.webhooks.verify({
      payload: payload.toString(),
      headers: { id: header("id"), timestamp: header("timestamp"), signature: header("signature") },
      webhookSecret,
    });
  } catch {
    return answer(401, "The signature is invalid, or too old.");
  }

  const emailId = received.safeParse(event).data?.data.email_id;
  if (emailId) await enqueue(db(), "fetchFromResend", { emailId });
  return Response.json({ queued: Boolean(emailId) });
}

function answer(status: number, error: string): Response {
  return Response.json({ error }, { status });
}
