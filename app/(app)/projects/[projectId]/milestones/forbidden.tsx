import type { ReactNode } from "react";
import { ForbiddenNotice } from "@/components/errors/refusal";
import { REFUSALS } from "@/lib/core/permissions";

export default function CannotPlan(): ReactNode {
  return <ForbiddenNotice reason={REFUSALS["edit tickets"]} />;
}
