import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function TagNotFound(): ReactNode {
  return <Missing noun="tag" />;
}
