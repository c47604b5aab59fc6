import { it } from "vitest";
import { expectUnjournalizedDenial, missing } from "@/test/expectations";
import { aMember, aTicket, grant } from "@/test/factories";
import { runJobs } from "@/test/jobs";
import { aProjectWithWebhook } from "@/test/webhooks";
import { redeliver } from "./redeliver";

it("lets only a project admin send a delivery again", async () => {
  const { project, log } = await aProjectWithWebhook();
  await aTicket(project);
  await runJobs();
  const [delivery] = await log();
  const user = await aMember(project);
  await expectUnjournalizedDenial(
    () => redeliver(user, delivery.id),
    missing("delivery"),
    () => grant(user, project, "manage"),
  );
});
