import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function SavedReplyNotFound(): ReactNode {
  return <NotFoundNotice noun="saved reply" />;
}
