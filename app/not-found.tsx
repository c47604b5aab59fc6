import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";
import { BarePage } from "@/components/ui/bare-page";

export default function PageNotFound(): ReactNode {
  return (
    <BarePage>
      <Missing noun="page" />
    </BarePage>
  );
}
