import { mutation } from "@/lib/core/mutation";
import { authorizeGiving, outlasts } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { expiryInput } from "./input";
import { grantJournal } from "./journal";
import { lockGrant } from "./records";

export const changeGrantExpiry = mutation(async (tx, actor, grantId: Id, input: unknown) => {
  const { grant, thing } = await lockGrant(tx, actor, grantId);
  const { expiresAt = grant.expiresAt } = parse(expiryInput, input);
  if (outlasts(expiresAt, grant.expiresAt))
    await authorizeGiving(tx, actor, thing.projectId, expiresAt);
  return tx.journal.update(grantJournal, grant.id, { expiresAt });
});
