import type { ReactNode } from "react";
import { ForbiddenNotice } from "@/components/errors/refusal";
import { REFUSALS } from "@/lib/core/permissions";

export default function CannotCreate(): ReactNode {
  return <ForbiddenNotice reason={REFUSALS["create tickets"]} />;
}
