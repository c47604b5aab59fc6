import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function TopicNotFound(): ReactNode {
  return <NotFoundNotice noun="topic" />;
}
