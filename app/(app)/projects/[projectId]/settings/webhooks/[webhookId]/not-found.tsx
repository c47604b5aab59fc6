import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function WebhookNotFound(): ReactNode {
  return <NotFoundNotice noun="webhook" />;
}
