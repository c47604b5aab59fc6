import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function TopicNotFound(): ReactNode {
  return <Missing noun="topic" />;
}
