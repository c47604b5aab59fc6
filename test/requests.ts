import { randomUUID } from "node:crypto";
import { outsider } from "@/lib/core/permissions";
import { answerRequest } from "@/lib/tracker/requests/answer";
import { openRequest } from "@/lib/tracker/requests/open";

export const REQUEST = { title: "My parcel is late", description: "It was due on Monday." };

/** A stranger's ticket in a project whose help desk is on. Each has an address of their own. */
export async function makeRequest(
  project: { id: number },
  {
    name = "Rita Marsh",
    email = `${randomUUID()}@customer.example`,
    ...values
  }: { name?: string; email?: string; [field: string]: unknown } = {},
  actor = outsider("email"),
) {
  const input = { requester: { name, email }, ...REQUEST, ...values };
  return { ...(await openRequest(actor, project.id, input)), name, email };
}

export const makeAnswer = (contactId: number, values = {}, via: "email" | "web" = "email") =>
  answerRequest(outsider(via, { contactId }), contactId, { text: "Any news?", ...values });
