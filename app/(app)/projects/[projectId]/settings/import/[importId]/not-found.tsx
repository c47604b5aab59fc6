import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function ImportNotFound(): ReactNode {
  return <Missing noun="import" />;
}
