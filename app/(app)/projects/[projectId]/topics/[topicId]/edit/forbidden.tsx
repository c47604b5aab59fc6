import type { ReactNode } from "react";
import { ForbiddenNotice } from "@/components/errors/refusal";
import { CANNOT_RENAME } from "@/lib/tracker/topics/update";

export default function CannotRename(): ReactNode {
  return <ForbiddenNotice reason={CANNOT_RENAME} />;
}
