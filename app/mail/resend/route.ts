import { answerResend } from "@/lib/channels/inbound/resend-webhook";

export function POST(request: Request): Promise<Response> {
  return answerResend(request);
}
