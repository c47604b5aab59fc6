import { handleResendWebhook } from "@/lib/channels/inbound/resend-webhook";

export function POST(request: Request): Promise<Response> {
  return handleResendWebhook(request);
}
