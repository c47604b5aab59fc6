import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function GroupNotFound(): ReactNode {
  return <Missing noun="group" />;
}
