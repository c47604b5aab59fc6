import type { ReactNode } from "react";
import { NotFoundNotice } from "@/components/errors/refusal";

export default function EntryNotFound(): ReactNode {
  return <NotFoundNotice noun="entry" />;
}
