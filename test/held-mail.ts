import { randomUUID } from "node:crypto";
import { desc, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { heldMails } from "@/db/schema";
import { holdMail } from "@/lib/tracker/held-mail/hold";

/** A confirmed form that came in over the project's cap. */
export async function aHeldForm(project: { id: number }, values = {}) {
  const details = {
    projectId: project.id,
    reason: "project_cap",
    way: "form",
    senderName: "Rita Marsh",
    senderEmail: `${randomUUID()}@customer.example`,
    subject: "My parcel",
    preview: "It is late.",
    ...values,
  } as const;
  await db().transaction((tx) => holdMail(tx, details, { form: { description: details.preview } }));
  const inProject = eq(heldMails.projectId, project.id);
  const [held] = await db()
    .select()
    .from(heldMails)
    .where(inProject)
    .orderBy(desc(heldMails.id))
    .limit(1);
  return held!;
}
