import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function ProjectNotFound(): ReactNode {
  return <Missing noun="project" />;
}
