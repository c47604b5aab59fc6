import { it } from "vitest";
import { ADMINS_ONLY, expectUnjournalizedDenial } from "@/test/expectations";
import { aMember, aProject, grant } from "@/test/factories";
import { textFile } from "@/test/files";
import { runJobs } from "@/test/jobs";
import { chooseForImport } from "./choose";
import { discardImport } from "./discard";
import { startImport } from "./start";
import { uploadImport } from "./upload";

const FILE = textFile("old.csv", "Title\nOne");

it.each([
  ["upload", (user, project) => uploadImport(user, project.id, FILE)],
  ["configure", (user, _project, id) => chooseForImport(user, id, { skipErrors: true })],
  ["start", (user, _project, id) => startImport(user, id)],
  ["discard", (user, _project, id) => discardImport(user, id)],
])("lets only a project admin %s an import", async (_, verb) => {
  const project = await aProject();
  const { id } = await uploadImport(await aMember(project, "manage"), project.id, FILE);
  await runJobs();
  const user = await aMember(project, "create tickets", "edit tickets");
  await expectUnjournalizedDenial(
    () => verb(user, project, id),
    ADMINS_ONLY,
    () => grant(user, project, "manage"),
  );
});
