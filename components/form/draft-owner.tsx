"use client";

import { type ReactNode, createContext } from "react";

export const DraftOwnerContext = createContext<number | undefined>(undefined);

/** Provides the signed-in user's id. Drafts are stored under it, so the next user of this tab does not get them. */
export function DraftOwner({ id, children }: { id: number; children: ReactNode }): ReactNode {
  return <DraftOwnerContext value={id}>{children}</DraftOwnerContext>;
}
