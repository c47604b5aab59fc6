import type { ReactNode } from "react";
import { Missing } from "@/components/refusal";

export default function EntryNotFound(): ReactNode {
  return <Missing noun="entry" />;
}
