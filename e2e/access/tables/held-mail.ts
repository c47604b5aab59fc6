import { blockSender } from "@/lib/tracker/blocked-senders/block";
import { updateProject } from "@/lib/tracker/projects/update";
import { aHeldForm } from "@/test/held-mail";
import type { Table } from "../rules";
import { type World, unique } from "../world";

async function desk({ admin, project }: World) {
  return (await updateProject(admin, project.id, { publicAddress: `desk-${project.id}` })).id;
}

const held = async (world: World) => (await aHeldForm({ id: await desk(world) })).id;
const sender = () => ({ sender: `${unique()}.example` });
const block = async (world: World) =>
  (await blockSender(world.admin, await desk(world), sender())).id;
const ofProject = (path: string) => async (world: World) =>
  path.replace(":id", String(await desk(world)));
const ofHeld = (end: string) => async (world: World) =>
  `/api/v2/held_mails/${await held(world)}${end}`;
const ofBlock = async (world: World) => `/api/v2/blocked_senders/${await block(world)}`;

export const table: Table = {
  pages: {
    "/projects/[projectId]/desk/held": ["members", ofProject("/projects/:id/desk/held")],
    "/projects/[projectId]/settings/desk/blocked": [
      "members",
      ofProject("/projects/:id/settings/desk/blocked"),
    ],
  },
  actions: {
    releaseHeldAction: ["owner", async (world) => [[await held(world)], {}]],
    discardHeldAction: ["owner", async (world) => [[await held(world)], {}]],
    restoreHeldAction: ["owner", async (world) => [await held(world)]],
    blockSenderAction: ["members", async (world) => [await desk(world), sender()]],
    unblockSenderAction: ["owner", async (world) => [await block(world)]],
  },
  api: {
    "GET /api/v2/projects/:id/held_mails": [
      "members",
      ofProject("/api/v2/projects/:id/held_mails"),
    ],
    "GET /api/v2/held_mails/:id": ["owner", ofHeld("")],
    "POST /api/v2/held_mails/:id/release": ["owner", ofHeld("/release")],
    "POST /api/v2/held_mails/:id/discard": ["owner", ofHeld("/discard")],
    "POST /api/v2/held_mails/:id/restore": ["owner", ofHeld("/restore")],
    "GET /api/v2/projects/:id/blocked_senders": [
      "members",
      ofProject("/api/v2/projects/:id/blocked_senders"),
    ],
    "POST /api/v2/projects/:id/blocked_senders": [
      "members",
      async (world) => [`/api/v2/projects/${await desk(world)}/blocked_senders`, sender()],
    ],
    "GET /api/v2/blocked_senders/:id": ["owner", ofBlock],
    "DELETE /api/v2/blocked_senders/:id": ["owner", ofBlock],
  },
};
