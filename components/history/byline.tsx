import type { ReactNode } from "react";
import { Name } from "@/components/ui/name";
import { Time } from "@/components/ui/time";
import type { Channel } from "@/db/schema";
import type { JournalEntry } from "@/lib/core/journal";

const CHANNELS: Partial<Record<Channel, string>> = {
  api: "through the API",
  email: "by e-mail",
  import: "in an import",
};

export type Attribution = Pick<JournalEntry, "actor" | "via" | "createdAt">;

interface BylineProps {
  entry: Omit<Attribution, "actor"> & { actor: { name: string } | null };
  children: ReactNode;
}

/** Who did what, when and through which channel. */
export function Byline({ entry, children }: BylineProps): ReactNode {
  const anonymous = entry.via === "system" || entry.via === "import" ? "Ticketee" : "A visitor";
  return (
    <p className="min-w-0 text-[13px] text-muted">
      <Name>{entry.actor?.name ?? anonymous}</Name> {children}&nbsp;· <Time at={entry.createdAt} />{" "}
      {CHANNELS[entry.via]}
    </p>
  );
}
