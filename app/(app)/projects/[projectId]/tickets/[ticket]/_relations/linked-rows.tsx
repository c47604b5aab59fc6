"use client";

import { type ReactNode, lazy } from "react";
import type { RowListProps } from "./row-list";

// It has no Suspense boundary of its own, so the page waits for it.
const RowList = lazy(async () => ({ default: (await import("./row-list")).RowList }));

/** Only a ticket that has links loads the code for their rows. */
export function LinkedRows(props: RowListProps): ReactNode {
  return <RowList {...props} />;
}
