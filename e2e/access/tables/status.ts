import { aFailedJob } from "@/test/failed-jobs";
import type { Table } from "../rules";
import { SECRET } from "../world";

export const table: Table = {
  pages: {
    "/admin/status": ["admins", () => aFailedJob({ error: SECRET }).then(() => "/admin/status")],
  },
  actions: {
    retryJobAction: ["admins", async () => [await aFailedJob()]],
    discardJobAction: ["admins", async () => [await aFailedJob()]],
  },
};
