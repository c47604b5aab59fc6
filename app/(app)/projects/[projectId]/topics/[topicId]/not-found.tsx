import type { ReactNode } from "react";
import { Missing } from "@/components/refusal";

export default function TopicNotFound(): ReactNode {
  return <Missing noun="topic" />;
}
