import { cookies } from "next/headers";
import { HOURS_VALID } from "./links";
import { sessionCookie } from "./session-cookie";

// This cookie marks the browser that signed up, and so chose the account's password.

export async function readReceipt(): Promise<string | undefined> {
  return (await cookies()).get(name())?.value || undefined;
}

export async function writeReceipt(receipt: string | null): Promise<void> {
  const maxAge = receipt ? HOURS_VALID.confirmation * 3600 : 0;
  (await cookies()).set(name(), receipt ?? "", { ...sessionCookie().options, maxAge });
}

function name(): string {
  return sessionCookie().name.replace("session", "receipt");
}
