import ipaddr from "ipaddr.js";
import type { Device } from "@/lib/accounts/sign-ins/start";
import type { Limit } from "./throttle";

// An address is counted whether or not it has an account, so hitting a limit does not reveal which.

/**
 * An attacker needs ten networks to fill the per-address limit. That limit does not apply to a
 * `familiar` device: one at an IP address where the user is already signed in.
 */
export function signInLimits(email: string, device: Device, familiar: boolean): Limit[] {
  const network = networkOf(device);
  return [
    { subject: ["sign-in", email, network], max: 10, minutes: 15 },
    { subject: ["sign-in from", network], max: 100, minutes: 15 },
    ...(familiar ? [] : [{ subject: ["sign-in as", email], max: 100, minutes: 15 }]),
  ];
}

/**
 * Limits on mailed links. `from` is a visitor's device or a user's id. Links outlast the window, so
 * an attacker who fills a limit has sent the address's owner links that still work.
 */
export function mailLimits(purpose: string, email: string, from: Device | number): Limit[] {
  const requester = typeof from === "number" ? from : networkOf(from);
  return [
    { subject: ["mail", purpose, email, requester], max: 5, minutes: 60 },
    { subject: ["mail from", requester], max: 100, minutes: 60 },
    { subject: ["mail to", purpose, email], max: 20, minutes: 60 },
  ];
}

/** Limits guesses at the current password from a browser that was left signed in. */
export function passwordLimits(userId: number | null): Limit[] {
  return [{ subject: ["password of", userId], max: 10, minutes: 15 }];
}

export function invitationLimits(senderId: number | null, email: string): Limit[] {
  return [
    { subject: ["invitation", senderId, email], max: 20, minutes: 60 },
    { subject: ["invitation by", senderId], max: 100, minutes: 60 },
  ];
}

/** Counts an IPv6 address by its /64 prefix, because one customer controls that whole range. */
export function networkOf({ address }: Device): string | null {
  if (!address || !ipaddr.IPv6.isValid(address)) return address;
  return ipaddr.IPv6.parse(address).parts.slice(0, 4).join();
}
