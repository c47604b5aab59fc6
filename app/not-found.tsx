import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function PageNotFound(): ReactNode {
  return (
    <main className="pt-[12vh]">
      <Missing noun="page" />
    </main>
  );
}
