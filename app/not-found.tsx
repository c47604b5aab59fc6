import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";
import { BarePage } from "@/components/ui/bare-page";

export default function PageNotFound(): ReactNode {
  return (
    <BarePage>
      <NotFoundNotice noun="page" />
    </BarePage>
  );
}
