import type { ReactNode } from "react";
import { Missing } from "@/components/refusal";

export default function PageNotFound(): ReactNode {
  return (
    <main className="pt-[12vh]">
      <Missing noun="page" />
    </main>
  );
}
