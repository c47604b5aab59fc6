import { Link } from "@react-email/components";
import type { ReactNode } from "react";

interface ChangeProps {
  text: string;
  /** The other ticket that the sentence names, to which it then leads. */
  ticketId?: number | null;
  appUrl: string;
}

export function Change({ text, ticketId, appUrl }: ChangeProps): ReactNode {
  if (!ticketId) return text;
  return (
    <Link href={`${appUrl}/tickets/${ticketId}`} style={{ color: "#4f55d8" }}>
      {text}
    </Link>
  );
}
