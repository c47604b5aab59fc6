"use server";

import { createToken } from "@/lib/accounts/api-tokens/create";
import { revokeToken } from "@/lib/accounts/api-tokens/revoke";
import { act } from "@/lib/channels/web/act";
import type { ActionResult, Failure } from "@/lib/channels/web/results";

export async function createTokenAction(values: unknown): Promise<Failure | { token: string }> {
  let token = "";
  const failure = await act(async (user) => {
    ({ token } = await createToken(user, values));
    return {};
  });
  return failure ?? { token };
}

export async function revokeTokenAction(tokenId: number): ActionResult {
  return act(async (user) => {
    await revokeToken(user, tokenId);
    return { notice: "Token has been revoked." };
  });
}
