import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import { WriterName } from "@/components/ui/writer-name";
import type { Channel } from "@/db/schema";
import type { JournalEntry } from "@/lib/core/journal";

const CHANNELS: Partial<Record<Channel, string>> = {
  api: "through the API",
  email: "by e-mail",
  import: "in an import",
};

export type Attribution = Pick<JournalEntry, "actor" | "via" | "createdAt">;

interface BylineProps {
  entry: Omit<Attribution, "actor"> & { actor: { name: string; outside?: true } | null };
  children: ReactNode;
}

/** Who did what, when and through which channel. */
export function Byline({ entry, children }: BylineProps): ReactNode {
  const anonymous = entry.via === "system" || entry.via === "import" ? "Ticketee" : "A visitor";
  return (
    <p className="min-w-0 text-[13px] text-muted">
      <WriterName name={entry.actor?.name ?? anonymous} outside={entry.actor?.outside} /> {children}
      &nbsp;· <Time at={entry.createdAt} /> {CHANNELS[entry.via]}
    </p>
  );
}
