import type { ReactNode } from "react";
import { Missing } from "@/components/errors/refusal";

export default function EntryNotFound(): ReactNode {
  return <Missing noun="entry" />;
}
