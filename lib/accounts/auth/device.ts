import { headers } from "next/headers";
import { CLIENT_HEADER } from "@/lib/platform/server/request-headers";
import type { Device } from "@/lib/accounts/sign-ins/start";

export async function currentDevice(): Promise<Device> {
  const sent = await headers();
  return { address: sent.get(CLIENT_HEADER), userAgent: sent.get("user-agent") };
}
