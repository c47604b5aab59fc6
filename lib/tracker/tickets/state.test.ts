import { expect, it } from "vitest";
import { importTickets } from "@/lib/channels/import/import-tickets";
import { system } from "@/lib/core/permissions";
import { createState } from "@/lib/tracker/states/create";
import { deleteState } from "@/lib/tracker/states/delete";
import { aProject } from "@/test/factories";
import { aSource, ticketsIn } from "@/test/imports";

it("refuses an import clearly when one of its states is deleted after the file was matched", async () => {
  const project = await aProject();
  const { id } = await createState(system, { name: "Parked", color: "#123456" });
  const importing = importTickets(system, project.id, {
    source: aSource("Title,Status\nOne,Parked"),
    progress: (written) => (written === 0 ? deleteState(system, id, {}) : undefined),
  });
  await expect(importing).rejects.toMatchObject({ status: 422, message: "State does not exist." });
  expect(await ticketsIn(project)).toEqual([]);
});
