import type { ReactNode } from "react";
import { ForbiddenNotice } from "@/components/errors/refusal";
import { ADMIN_REFUSAL } from "@/lib/core/permissions";

export default function AdminsOnly(): ReactNode {
  return <ForbiddenNotice reason={ADMIN_REFUSAL} />;
}
