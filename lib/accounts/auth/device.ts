import { headers } from "next/headers";
import type { Device } from "@/lib/accounts/sign-ins/start";
import { CLIENT_HEADER } from "@/lib/platform/server/request-headers";

export async function currentDevice(): Promise<Device> {
  const sent = await headers();
  return { address: sent.get(CLIENT_HEADER), userAgent: sent.get("user-agent") };
}
