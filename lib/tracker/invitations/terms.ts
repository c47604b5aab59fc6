import type { Invitation } from "@/db/schema";
import { describeActions } from "@/lib/core/permissions";
import { utcDay } from "@/lib/platform/time/days";
import { calendarDay } from "@/lib/platform/time/format";

/**
 * Describes the access offered, such as "Member, until 5 January 2027". It is empty if there is
 * none.
 */
export function describeTerms({ thingType, actions, accessExpiresAt }: Invitation): string {
  if (!thingType) return "";
  const role = thingType === "ticket" ? "Reads and comments" : describeActions(actions);
  const day = accessExpiresAt && utcDay(accessExpiresAt);
  return day ? `${role}, until ${calendarDay(day)}` : role;
}
