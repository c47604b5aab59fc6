import ipaddr from "ipaddr.js";
import { parseRange } from "@/lib/platform/settings/address-range";

// All of IPv6 that is routed on the internet lies within this.
const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");

/**
 * Whether a delivery may connect to an IP address: it is public, or in a range that the operator
 * allows.
 */
export function mayConnectTo(text: string, allowedRanges: string[]): boolean {
  if (!ipaddr.isValid(text)) return false;
  // An IPv4 address written as IPv6 is checked as IPv4.
  const address = ipaddr.process(text);
  if (allowedRanges.some((range) => rangeContains(range, address))) return true;
  return address.range() === "unicast" && (address.kind() === "ipv4" || address.match(GLOBAL_IPV6));
}

function rangeContains(text: string, address: ipaddr.IPv4 | ipaddr.IPv6): boolean {
  const range = parseRange(text);
  return (
    range?.family === address.kind() && address.match(ipaddr.parse(range.address), range.prefix)
  );
}
