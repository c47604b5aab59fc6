import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function MilestoneNotFound(): ReactNode {
  return <NotFoundNotice noun="milestone" />;
}
