import { expect } from "@playwright/test";
import { getImport } from "@/lib/channels/import/uploads/queries";
import { uploadImport } from "@/lib/channels/import/uploads/upload";
import type { Table } from "../rules";
import { untilQueueIsIdle } from "../try-all";
import { SECRET, type World } from "../world";

const IMPORT = "/projects/[projectId]/settings/import";
const FILE = `Title\n${SECRET} import`;

const pathIn = ({ project }: World) => `/projects/${project.id}/settings/import`;

async function aPreview({ admin, project }: World) {
  const { id } = await uploadImport(admin, project.id, {
    name: `${SECRET}.csv`,
    bytes: [Buffer.from(FILE)],
  });
  await untilQueueIsIdle();
  expect((await getImport(admin, project.id, id)).status).toBe("ready");
  return id;
}

export const table: Table = {
  pages: {
    [IMPORT]: ["members", pathIn],
    [`${IMPORT}/[importId]`]: [
      "members",
      async (world) => `${pathIn(world)}/${await aPreview(world)}`,
    ],
  },
  actions: {
    chooseForImportAction: [
      "members",
      async (world) => [await aPreview(world), { dateOrder: "dmy" }],
    ],
    startImportAction: ["members", async (world) => [await aPreview(world)]],
    discardImportAction: ["members", async (world) => [await aPreview(world)]],
  },
  routes: {
    [`POST ${IMPORT}/upload`]: [
      "members",
      (world) => ({ path: `${pathIn(world)}/upload?name=a.csv`, body: FILE }),
    ],
  },
};
