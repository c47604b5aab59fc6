import { addFiles } from "@/lib/tracker/files/add";
import { removeFile } from "@/lib/tracker/files/remove";
import { aPicture, anUpload, textFile, withPreviews } from "@/test/files";
import type { Table } from "../rules";
import { SECRET, type World } from "../world";

const secretFile = () => textFile(`${SECRET}.txt`, SECRET);

async function aFile({ admin, newTicket }: World, file = secretFile()) {
  const [id] = await addFiles(admin, { type: "ticket", id: (await newTicket()).id }, [file]);
  return id;
}

const inApi = async (world: World) => `/api/v2/files/${await aFile(world)}`;

export function multipart() {
  const body = new FormData();
  body.set("file", new Blob(["Notes"]), "notes.txt");
  return body;
}

async function aFileWithPreviews(world: World) {
  return withPreviews(await aFile(world, await aPicture(`${SECRET}.png`)));
}

export const table: Table = {
  routes: {
    "POST /files": ["insiders", () => ({ path: "/files", body: multipart() })],
    "GET /files/[fileId]": ["viewers", async (world) => ({ path: `/files/${await aFile(world)}` })],
    "GET /files/[fileId]/[variant]": [
      "viewers",
      async (world) => ({ path: `/files/${await aFileWithPreviews(world)}/thumbnail.webp` }),
    ],
  },
  api: {
    "POST /api/v2/uploads": ["insiders", () => ["/api/v2/uploads", multipart()]],
    "GET /api/v2/tickets/:id/files": [
      "viewers",
      ({ ticket }) => `/api/v2/tickets/${ticket.id}/files`,
    ],
    "POST /api/v2/tickets/:id/files": [
      "members",
      ({ ticket }) => [`/api/v2/tickets/${ticket.id}/files`, multipart()],
    ],
    "POST /api/v2/comments/:id/files": [
      "members",
      ({ comment }) => [`/api/v2/comments/${comment.id}/files`, multipart()],
    ],
    "GET /api/v2/files/:id": ["viewers", inApi],
    "GET /api/v2/files/:id/content": ["viewers", async (world) => `${await inApi(world)}/content`],
    "PATCH /api/v2/files/:id": ["members", async (world) => [await inApi(world), multipart()]],
    "DELETE /api/v2/files/:id": ["members", inApi],
    "POST /api/v2/files/:id/restore": [
      "owner",
      async (world) =>
        `/api/v2/files/${(await removeFile(world.admin, await aFile(world))).id}/restore`,
    ],
  },
  actions: {
    removeFileAction: ["members", async (world) => [await aFile(world)]],
    discardUploadAction: ["owner", async ({ admin }) => [await anUpload(admin)]],
    replaceFileAction: [
      "members",
      async (world) => [await aFile(world), { fileId: await anUpload(world.admin) }],
    ],
  },
};
