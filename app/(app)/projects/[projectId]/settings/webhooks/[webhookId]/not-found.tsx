import type { ReactNode } from "react";
import { Missing } from "@/components/refusal";

export default function WebhookNotFound(): ReactNode {
  return <Missing noun="webhook" />;
}
