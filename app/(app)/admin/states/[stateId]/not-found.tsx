import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function StateNotFound(): ReactNode {
  return <Missing noun="state" />;
}
