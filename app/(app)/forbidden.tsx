import type { ReactNode } from "react";
import { NotAllowed } from "@/components/errors/refusal";
import { ADMIN_REFUSAL } from "@/lib/core/permissions";

export default function AdminsOnly(): ReactNode {
  return <NotAllowed reason={ADMIN_REFUSAL} />;
}
