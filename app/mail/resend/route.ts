import { answerResend } from "@/lib/inbound/resend-webhook";

export function POST(request: Request): Promise<Response> {
  return answerResend(request);
}
