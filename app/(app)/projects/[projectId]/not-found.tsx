import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function ProjectNotFound(): ReactNode {
  return <NotFoundNotice noun="project" />;
}
