import { isIP } from "node:net";

export type AddressRange = { address: string; prefix: number; family: "ipv4" | "ipv6" };

/** Reads `10.0.0.0/8`, or a single address as the range that holds only itself. */
export function parseRange(text: string): AddressRange | undefined {
  const [, address = "", prefix] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  const version = isIP(address);
  const bits = version === 4 ? 32 : 128;
  if (version === 0 || Number(prefix) > bits) return undefined;
  return { address, prefix: Number(prefix ?? bits), family: version === 4 ? "ipv4" : "ipv6" };
}
