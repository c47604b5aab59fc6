import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function TicketNotFound(): ReactNode {
  return <NotFoundNotice noun="ticket" />;
}
