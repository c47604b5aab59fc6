import { desc, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type ApiToken, apiTokenUses, apiTokens } from "@/db/schema";

export interface OwnToken extends Pick<
  ApiToken,
  "id" | "name" | "readOnly" | "expiresAt" | "createdAt"
> {
  expired: boolean;
  usedAt: Date | null;
}

export function listOwnTokens(actor: { id: number }): Promise<OwnToken[]> {
  const { id, name, readOnly, expiresAt, createdAt } = apiTokens;
  const expired = sql<boolean>`(${expiresAt} <= now()) is true`;
  return db()
    .select({ id, name, readOnly, expiresAt, createdAt, expired, usedAt: apiTokenUses.usedAt })
    .from(apiTokens)
    .leftJoin(apiTokenUses, eq(apiTokenUses.tokenId, id))
    .where(eq(apiTokens.userId, actor.id))
    .orderBy(desc(id));
}
