import { eq } from "drizzle-orm";
import { it } from "vitest";
import { db } from "@/db/client";
import { notifications } from "@/db/schema";
import { expectUnjournalizedDenial, missing } from "@/test/expectations";
import { aComment, aMember, aProject, aTicket, anAdmin } from "@/test/factories";
import { runJobs } from "@/test/jobs";
import { markNotification } from "./mark";

it("lets only its recipient mark a notification, and not even an admin", async () => {
  const project = await aProject();
  const recipient = await aMember(project, "create tickets");
  let actor = await anAdmin();
  await aComment(await aTicket(project, {}, recipient), actor);
  await runJobs();
  const [{ id }] = await db()
    .select()
    .from(notifications)
    .where(eq(notifications.userId, recipient.id));
  await expectUnjournalizedDenial(
    () => markNotification(actor, id, true),
    missing("notification"),
    () => (actor = recipient),
  );
});
