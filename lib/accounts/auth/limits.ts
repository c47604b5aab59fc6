import ipaddr from "ipaddr.js";
import type { Device } from "@/lib/accounts/sign-ins/start";
import type { Limit } from "./throttle";

// Addresses are counted whether or not they have an account, so a refusal tells nothing.

/** A stranger needs ten networks to fill the last limit, and it spares the person's own devices. */
export function signInLimits(email: string, device: Device, familiar: boolean): Limit[] {
  const network = networkOf(device);
  return [
    { subject: ["sign-in", email, network], most: 10, minutes: 15 },
    { subject: ["sign-in from", network], most: 100, minutes: 15 },
    ...(familiar ? [] : [{ subject: ["sign-in as", email], most: 100, minutes: 15 }]),
  ];
}

/**
 * `from` is a visitor's device or a user's id. Links outlast the window, so whoever fills a limit
 * has sent the owner links that still work.
 */
export function mailLimits(purpose: string, email: string, from: Device | number): Limit[] {
  const asker = typeof from === "number" ? from : networkOf(from);
  return [
    { subject: ["mail", purpose, email, asker], most: 5, minutes: 60 },
    { subject: ["mail from", asker], most: 100, minutes: 60 },
    { subject: ["mail to", purpose, email], most: 20, minutes: 60 },
  ];
}

/** For guesses at the current password from a browser that was left signed in. */
export function passwordLimits(userId: number | null): Limit[] {
  return [{ subject: ["password of", userId], most: 10, minutes: 15 }];
}

export function invitationLimits(senderId: number | null, email: string): Limit[] {
  return [
    { subject: ["invitation", senderId, email], most: 20, minutes: 60 },
    { subject: ["invitation by", senderId], most: 100, minutes: 60 },
  ];
}

/** One IPv6 customer has a whole /64. */
function networkOf({ address }: Device): string | null {
  if (!address || !ipaddr.IPv6.isValid(address)) return address;
  return ipaddr.IPv6.parse(address).parts.slice(0, 4).join();
}
