import type { ReactNode } from "react";
import { Missing } from "@/components/refusal";

export default function ImportNotFound(): ReactNode {
  return <Missing noun="import" />;
}
