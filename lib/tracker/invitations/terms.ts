import type { Invitation } from "@/db/schema";
import { describeActions } from "@/lib/core/permissions";
import { utcDay } from "@/lib/platform/time/days";
import { calendarDay } from "@/lib/platform/time/format";

/** "Member, until 5 January 2027". Empty when it gives no access. */
export function describeTerms({ thingType, actions, accessExpiresAt }: Invitation): string {
  if (!thingType) return "";
  const role = thingType === "ticket" ? "Reads and comments" : describeActions(actions);
  const day = accessExpiresAt && utcDay(accessExpiresAt);
  return day ? `${role}, until ${calendarDay(day)}` : role;
}
