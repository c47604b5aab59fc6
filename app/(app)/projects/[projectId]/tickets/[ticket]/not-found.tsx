import type { ReactNode } from "react";
import { Missing } from "@/components/refusal";

export default function TicketNotFound(): ReactNode {
  return <Missing noun="ticket" />;
}
