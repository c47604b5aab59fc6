import type { ReactNode } from "react";
import { NotAllowed } from "@/components/errors/refusal";
import { CANNOT_RENAME } from "@/lib/tracker/topics/update";

export default function CannotRename(): ReactNode {
  return <NotAllowed reason={CANNOT_RENAME} />;
}
