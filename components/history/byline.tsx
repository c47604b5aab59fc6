import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import type { Channel } from "@/db/schema";
import type { Entry } from "@/lib/journal";

const CHANNELS: Partial<Record<Channel, string>> = {
  api: "through the API",
  email: "by e-mail",
  import: "in an import",
};

export type Deed = Pick<Entry, "actor" | "via" | "createdAt">;

/** Who did what, when and through which channel. */
export function Byline({ entry, children }: { entry: Deed; children: ReactNode }): ReactNode {
  const nobody = entry.via === "system" || entry.via === "import" ? "Ticketee" : "A visitor";
  return (
    <p className="min-w-0 text-[13px] text-muted">
      <span className="font-medium text-ink">{entry.actor?.name ?? nobody}</span> {children}{" "}
      <Time at={entry.createdAt} /> {CHANNELS[entry.via]}
    </p>
  );
}
