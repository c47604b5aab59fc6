import type { ReactNode } from "react";

/** A person's or a record's name in a sentence. It is isolated, so a right-to-left name does not reorder the sentence. */
export function Name({ children }: { children: ReactNode }): ReactNode {
  return <bdi className="font-medium text-ink">{children}</bdi>;
}
