import type { ReactNode } from "react";

/** A person's or a record's name within a sentence, which keeps its order whatever script the name is in. */
export function Name({ children }: { children: ReactNode }): ReactNode {
  return <bdi className="font-medium text-ink">{children}</bdi>;
}
