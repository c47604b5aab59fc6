import type { ReactNode } from "react";
import { NotAllowed } from "@/components/errors/refusal";
import { REFUSALS } from "@/lib/core/permissions";

export default function CannotCreate(): ReactNode {
  return <NotAllowed reason={REFUSALS["create tickets"]} />;
}
