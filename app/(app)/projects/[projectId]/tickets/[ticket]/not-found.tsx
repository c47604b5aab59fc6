import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function TicketNotFound(): ReactNode {
  return <Missing noun="ticket" />;
}
