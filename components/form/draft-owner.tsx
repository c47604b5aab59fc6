"use client";

import { type ReactNode, createContext } from "react";

export const DraftOwnerContext = createContext<number | undefined>(undefined);

/** Says who is signed in: the next person to use this tab must not get their drafts. */
export function DraftOwner({ id, children }: { id: number; children: ReactNode }): ReactNode {
  return <DraftOwnerContext value={id}>{children}</DraftOwnerContext>;
}
