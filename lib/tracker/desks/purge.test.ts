import { sql } from "drizzle-orm";
import { expect, it } from "vitest";
import { db } from "@/db/client";
import { incomingMails } from "@/db/schema";
import { system } from "@/lib/core/permissions";
import { blockSender } from "@/lib/tracker/blocked-senders/block";
import { addCopy } from "@/lib/tracker/contacts/copies";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { createSavedReply } from "@/lib/tracker/saved-replies/create";
import { updateTargets } from "@/lib/tracker/targets/update";
import { purgeProject } from "@/lib/tracker/trash/purge";
import { aDesk } from "@/test/desk";
import { aDeskToWriteTo, write } from "@/test/desk-inbound";
import { fillForm } from "@/test/desk-web";
import { aComment, anAdmin } from "@/test/factories";
import { runJobs } from "@/test/jobs";

async function tablesHolding(word: string) {
  const tables = await db().execute<{ name: string }>(
    sql`select tablename as name from pg_tables where schemaname = 'public' order by 1`,
  );
  const found = [];
  for (const { name } of tables) {
    const rows = await db().execute(
      sql`select from ${sql.identifier(name)} as it where it::text ilike ${`%${word}%`} limit 1`,
    );
    if (rows.length > 0) found.push(name);
  }
  return found;
}

it("leaves nothing of a purged project's help desk, and frees its addresses", async () => {
  const addresses = { publicAddress: "quokka", aliases: ["care@quokka.example"] };
  const desk = await aDeskToWriteTo({ ...addresses, name: "Quokka", hasForm: true });
  await updateTargets(system, desk.id, { answerMinutes: { normal: 60 } });
  await createSavedReply(system, desk.id, { name: "Quokka", text: "Thank you." });
  await blockSender(system, desk.id, { sender: "spam@quokka.example" });
  const parts = { from: "Quokka Jones <q@quokka.example>", subject: "Quokka" };
  const { ticketId } = await write("q@quokka.example", desk.to, parts);
  await write("q@quokka.example", desk.to, {
    ...parts,
    text: "Buy now.",
    headers: { "X-Spam-Flag": "YES" },
  });
  await addCopy(system, ticketId, { name: "Quokka Smith", email: "c@quokka.example" });
  await aComment({ id: ticketId }, await anAdmin());
  await fillForm(desk, { email: "f@quokka.example" });
  expect(await tablesHolding("quokka")).toEqual(
    expect.arrayContaining(["contacts", "held_mails", "mails", "pending_requests"]),
  );

  await deleteProject(system, desk.id);
  await purgeProject(system, desk.id);
  await runJobs();
  // The site's log of received mail keeps each sender until it is swept, as after any purge.
  await db().update(incomingMails).set({ sender: "" });
  expect(await tablesHolding("quokka")).toEqual([]);
  expect(await aDesk(addresses)).toMatchObject({ publicAddress: "quokka" });
});
