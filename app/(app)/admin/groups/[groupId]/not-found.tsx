import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function GroupNotFound(): ReactNode {
  return <NotFoundNotice noun="group" />;
}
