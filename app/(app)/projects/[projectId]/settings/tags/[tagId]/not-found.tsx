import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function TagNotFound(): ReactNode {
  return <NotFoundNotice noun="tag" />;
}
