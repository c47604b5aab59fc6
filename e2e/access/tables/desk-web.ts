import { system } from "@/lib/core/permissions";
import { updateProject } from "@/lib/tracker/projects/update";
import { aDesk } from "@/test/desk";
import { linkOf } from "@/test/desk-web";
import { aFile } from "@/test/files";
import { aNote } from "@/test/notes";
import { makeRequest } from "@/test/requests";
import type { Table } from "../rules";
import { SECRET, unique } from "../world";
import { multipart } from "./files";

/** A desk in a project whose name no page may show. */
async function aSecretDesk() {
  const desk = await aDesk({ hasForm: true });
  await updateProject(system, desk.id, { name: `${SECRET} ${unique()}`, description: SECRET });
  return desk;
}

async function aRequest() {
  const request = await makeRequest(await aSecretDesk());
  await aNote(request, system, SECRET);
  return { ...request, path: `/requests/${await linkOf(request.contactId)}` };
}

export const table: Table = {
  pages: {
    "/help/[word]": ["anyone", async () => `/help/${(await aSecretDesk()).publicAddress}`],
    "/help/[word]/confirm": ["anyone", () => "/help/any/confirm?token=guess"],
    "/requests/[token]": ["anyone", async () => (await aRequest()).path],
  },
  routes: {
    "POST /requests/[token]/files": [
      "anyone",
      async () => ({ path: `${(await aRequest()).path}/files`, body: multipart() }),
    ],
    // No account opens another ticket's file through a link, not even an admin's.
    "GET /requests/[token]/files/[fileId]": [
      "nobody",
      async ({ newTicket }) => ({
        path: `${(await aRequest()).path}/files/${await aFile(await newTicket())}`,
      }),
    ],
  },
  actions: {
    sendFormAction: ["anyone", async () => [(await aSecretDesk()).publicAddress, {}, unique()]],
    confirmFormAction: ["anyone", () => ["guess"]],
    answerByLinkAction: ["anyone", () => ["guess", { text: "Hello" }, unique()]],
  },
};
