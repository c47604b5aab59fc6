import * as z from "zod";
import type { ParentType } from "@/db/schema";
import { parse } from "@/lib/platform/input/parse";
import { addFiles } from "@/lib/tracker/files/add";
import { findContent } from "@/lib/tracker/files/content";
import { multipartFiles } from "@/lib/tracker/files/multipart";
import { type FileView, filesOf, getFile, getFiles } from "@/lib/tracker/files/queries";
import { removeFile } from "@/lib/tracker/files/remove";
import { replaceContent } from "@/lib/tracker/files/replace";
import { respondWithBlob } from "@/lib/tracker/files/respond";
import { restoreFile } from "@/lib/tracker/files/restore";
import { uploadFiles } from "@/lib/tracker/files/upload";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { type Answer, created, noContent, one, page, raw, serializeList } from "../answers";
import { respond } from "../formats";
import { type Route, route } from "../route";
import { fileShape } from "./attached";

const SEVERAL_FILES_NOTE =
  "With several `file` parts, all are stored or none, and the answer is an array.";

const contentQuery = z.object({
  variant: z.string().optional().describe("One of the file's `variants`."),
  revision: z
    .string()
    .optional()
    .describe(
      "An earlier revision. With this, those who may restore a removed file can read it too.",
    ),
});

const createdFile = created(fileShape, ({ id }) => `/api/v2/files/${id}`);

const createdFiles: Answer<FileView[]> = {
  ...createdFile,
  form: "one or many",
  send(rows, context) {
    if (rows.length === 1) return createdFile.send(rows[0]!, context);
    return respond(context.format, serializeList(fileShape, rows, context), { status: 201 });
  },
};

export const fileRoutes: Route[] = [
  route("POST", "/api/v2/uploads", {
    summary: "Upload a file, to attach by `file_ids` within a day",
    description: SEVERAL_FILES_NOTE,
    multipart: "file",
    answer: createdFiles,
    handle: async ({ actor, request, once }) =>
      getFiles(actor, await uploadFiles(actor, multipartFiles(request), once)),
  }),
  route("GET", "/api/v2/tickets/:id/files", {
    summary: "List a ticket's own files",
    answer: page(fileShape),
    async handle({ actor, params, slice }) {
      const { id } = await getTicket(actor, params.id);
      const all = (await filesOf(actor, "ticket", [id]))(id);
      const end = slice.offset + slice.limit;
      return { rows: all.slice(slice.offset, end), total: all.length, more: end < all.length };
    },
  }),
  addFileRoute("ticket"),
  addFileRoute("comment"),
  addFileRoute("post"),
  route("GET", "/api/v2/files/:id", {
    summary: "Read what is known of a file",
    answer: one(fileShape),
    handle: ({ actor, params }) => getFile(actor, params.id),
  }),
  route("GET", "/api/v2/files/:id/content", {
    summary: "Download a file or a preview",
    description:
      "Takes `Range`. With S3 or UploadThing it redirects to a URL that works for a minute.",
    query: contentQuery,
    answer: raw("*/*"),
    handle: async ({ actor, params, query, request }) =>
      respondWithBlob(request, await findContent(actor, params.id, parse(contentQuery, query))),
  }),
  route("PATCH", "/api/v2/files/:id", {
    summary: "Replace a file, keeping its id and its earlier revisions",
    multipart: "file",
    answer: one(fileShape),
    handle: async ({ actor, params, request }) =>
      getFile(actor, (await replaceContent(actor, params.id, multipartFiles(request))).id),
  }),
  route("DELETE", "/api/v2/files/:id", {
    summary: "Move a file to the trash, or discard an upload",
    answer: noContent,
    handle: ({ actor, params }) => removeFile(actor, params.id),
  }),
  route("POST", "/api/v2/files/:id/restore", {
    summary: "Take a file out of the trash",
    answer: one(fileShape),
    handle: async ({ actor, params, once }) =>
      getFile(actor, (await once(restoreFile, [params.id])).id),
  }),
];

function addFileRoute(type: ParentType): Route {
  const path: `/api/v2/${string}/:id/files` = `/api/v2/${type}s/:id/files`;
  return route("POST", path, {
    summary: `Add a file to a ${type}`,
    description: SEVERAL_FILES_NOTE,
    multipart: "file",
    answer: createdFiles,
    handle: async ({ actor, params, request, once }) =>
      getFiles(
        actor,
        await addFiles(actor, { type, id: params.id }, multipartFiles(request), once),
      ),
  });
}
