import { createToken } from "@/lib/accounts/api-tokens/create";
import { createWebhook } from "@/lib/channels/webhooks/create";
import { sliceDeliveries } from "@/lib/channels/webhooks/deliveries";
import { aProject, aTicket, grant } from "@/test/factories";
import { aReceiver } from "@/test/receiver";
import { expect } from "../../support/fixtures";
import type { Table } from "../rules";
import { SECRET, type World, unique } from "../world";

const SETTINGS = "/projects/[projectId]/settings/webhooks";

let receiver: ReturnType<typeof aReceiver>;
const values = async () => ({
  url: `${(await (receiver ??= aReceiver())).url}/${SECRET}`,
  active: false,
});
const page = ({ project }: World) => `/projects/${project.id}/settings/webhooks`;
const list = ({ project }: World) => `/api/v2/projects/${project.id}/webhooks`;

/** The webhook gets its own project, open to the viewer, so that other table rows do not trigger it. */
async function aDelivery({ admin, viewer }: World) {
  const project = await aProject();
  await grant(viewer, project, "view");
  const { id } = await createWebhook(admin, project.id, { ...(await values()), active: true });
  await aTicket(project);
  const latest = async () => (await sliceDeliveries(admin, id, { offset: 0, limit: 1 })).rows[0];
  await expect.poll(latest, { intervals: [20] }).not.toMatchObject({ status: "pending" });
  return latest();
}

const aWebhook = async ({ admin, project }: World) =>
  (await createWebhook(admin, project.id, await values())).id;
const webhook = async (world: World) => `/api/v2/webhooks/${(await aDelivery(world)).webhookId}`;
const delivery = async (world: World) => `/api/v2/deliveries/${(await aDelivery(world)).id}`;

export const table: Table = {
  pages: {
    "/account/tokens": ["signed in", () => "/account/tokens"],
    "/docs/api": ["signed in", () => "/docs/api"],
    [SETTINGS]: ["members", page],
    [`${SETTINGS}/[webhookId]`]: [
      "members",
      async (world) => `${page(world)}/${await aWebhook(world)}`,
    ],
  },
  actions: {
    createTokenAction: ["signed in", () => [{ name: "Mine" }]],
    revokeTokenAction: [
      "owner",
      async ({ admin }) => [(await createToken(admin, { name: SECRET })).id],
    ],
    createWebhookAction: ["members", async ({ project }) => [project.id, await values(), unique()]],
    updateWebhookAction: [
      "owner",
      async (world) => [await aWebhook(world), { confidential: true }],
    ],
    deleteWebhookAction: ["owner", async (world) => [await aWebhook(world)]],
    redeliverAction: ["owner", async (world) => [(await aDelivery(world)).id]],
  },
  api: {
    "GET /api/v2/projects/:id/webhooks": ["members", list],
    "POST /api/v2/projects/:id/webhooks": [
      "members",
      async (world) => [list(world), await values()],
    ],
    "GET /api/v2/webhooks/:id": ["owner", webhook],
    "PATCH /api/v2/webhooks/:id": [
      "owner",
      async (world) => [await webhook(world), { active: false }],
    ],
    "DELETE /api/v2/webhooks/:id": ["owner", webhook],
    "GET /api/v2/webhooks/:id/deliveries": [
      "owner",
      async (world) => `${await webhook(world)}/deliveries`,
    ],
    "GET /api/v2/deliveries/:id": ["owner", delivery],
    "POST /api/v2/deliveries/:id/redeliver": [
      "owner",
      async (world) => `${await delivery(world)}/redeliver`,
    ],
  },
};
