import type { ReactNode } from "react";
import { NotAllowed } from "@/components/refusal";
import { REFUSALS } from "@/lib/permissions";

export default function CannotCreate(): ReactNode {
  return <NotAllowed reason={REFUSALS["create tickets"]} />;
}
