import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function WebhookNotFound(): ReactNode {
  return <Missing noun="webhook" />;
}
