import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function ImportNotFound(): ReactNode {
  return <NotFoundNotice noun="import" />;
}
