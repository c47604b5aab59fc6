import type { ReactNode } from "react";
import { hueOf } from "@/components/ui/hue";
import { SpriteIcon } from "@/components/ui/sprite";

export function ProjectIcon({ id }: { id: number }): ReactNode {
  return <SpriteIcon name="project" color={`oklch(0.64 0.14 ${hueOf(id)})`} />;
}
