import type { Target } from "@/lib/tracker/invitations/records";
import type { Success } from "./results";

/** The notice and the page to show after an invitation has been accepted. */
export function invitationAccepted(target: Target): Success {
  const page = target?.thingType === "ticket" ? "/tickets" : "/projects";
  return {
    notice: "Invitation has been accepted.",
    to: target?.thingId ? `${page}/${target.thingId}` : page,
  };
}
