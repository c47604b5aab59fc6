import { BlockList, isIP } from "node:net";
import { parseRange } from "@/lib/platform/settings/address-range";

export type ClientFinder = (peer: string, forwardedFor: string) => string;

/** Walks X-Forwarded-For from our end, and stops at the first hop that is not a trusted proxy. */
export function clientFinder(trustedRanges: string[]): ClientFinder {
  const trusted = new BlockList();
  for (const range of trustedRanges.map(parseRange)) {
    if (range) trusted.addSubnet(range.address, range.prefix, range.family);
  }

  return (peer, forwardedFor) => {
    let client = normalize(peer);
    for (const hop of forwardedFor.split(",").map(normalize).reverse()) {
      if (!isIP(hop) || !trusted.check(client, isIP(client) === 6 ? "ipv6" : "ipv4")) break;
      client = hop;
    }
    return client;
  };
}

/** Drops the port that some proxies add, and the prefix of an IPv4 address on an IPv6 socket. */
function normalize(address: string): string {
  return address
    .trim()
    .replace(/^\[(.+)\](:\d+)?$/, "$1")
    .replace(/^(?:::ffff:)?(\d+\.\d+\.\d+\.\d+)(:\d+)?$/i, "$1");
}
