import type { Desk } from "@/db/schema";
import { networkOf } from "@/lib/accounts/auth/limits";
import type { Limit } from "@/lib/accounts/auth/throttle";
import type { Device } from "@/lib/accounts/sign-ins/start";
import { withoutTag } from "@/lib/tracker/desks/own-addresses";
import { currentLimits } from "@/lib/tracker/files/current-limits";
import { MB } from "@/lib/tracker/files/limits";

// Only the hash of a limit's subject is stored.

/** Each form sends a mail to an address that nobody has proved yet, so the first two span all desks. */
export function formLimits(desk: Desk, email: string, device: Device): Limit[] {
  return [
    hourly(20, ["form from", networkOf(device)], "Too many requests have come from your network."),
    hourly(
      5,
      ["form for", withoutTag(email)],
      "We have sent several links to this address already.",
    ),
    // Above the cap on tickets, so that a rush is held for review before anyone is turned away.
    hourly(
      Math.max(200, 2 * desk.projectCap),
      ["form of", desk.id],
      "We are getting too many requests just now.",
    ),
  ];
}

export function answerLimits(contactId: number): Limit[] {
  return [hourly(20, ["answers of", contactId], "You have sent many answers in a short time.")];
}

export function uploadLimits(contactId: number, device: Device): Limit[] {
  const { count } = currentLimits();
  const refusal = "You have sent many files in a short time.";
  return [
    hourly(2 * count, ["files of", contactId], refusal),
    hourly(5 * count, ["files from", networkOf(device)], refusal),
  ];
}

/** The bytes that count as one against `volumeLimits`: a tenth of the largest file. */
export function volumeStep(): number {
  return (currentLimits().megabytes * MB) / 10;
}

/** Anyone can become a requester, so their uploads must not be able to fill the disk. */
export function volumeLimits(contactId: number, device: Device): Limit[] {
  const refusal = "You have sent too many large files in a short time.";
  return [
    hourly(40, ["bytes of", contactId], refusal),
    hourly(100, ["bytes from", networkOf(device)], refusal),
  ];
}

function hourly(max: number, subject: Limit["subject"], refusal: string): Limit {
  return { subject, max, minutes: 60, refusal };
}
