import * as z from "zod";
import type { Verb } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { humanize } from "@/lib/platform/text/humanize";
import { getCutText } from "@/lib/tracker/messages/cut-text";
import { messageFields } from "@/lib/tracker/messages/input";
import type { MessageKind } from "@/lib/tracker/messages/kind";
import { type MessageView, getMessage, sliceMessages } from "@/lib/tracker/messages/queries";
import { created, noContent, one, page } from "../answers";
import { type Route, route } from "../route";
import { type Shape, imported, shape, timesOf, timestamps, writer } from "../shape";
import { type WithFiles, files, oneWithFiles, withFiles } from "./attached";

type MessageWithFiles = WithFiles<MessageView>;

interface Declaration {
  /** Throws `NotFound` if the actor cannot see the thread. */
  findThread(actor: Actor, threadId: Id): Promise<{ id: number }>;
  /** The documentation and the input schema of the POST route. */
  creating: { summary: string; description?: string; body: z.ZodObject };
  /** The same for the PATCH route, if it takes more than a text and files. */
  editing?: { description: string; body: z.ZodObject };
  create: Verb<[threadId: Id, input: unknown], { id: number }>;
  update: Verb<[id: Id, input: unknown], unknown>;
  remove: Verb<[id: Id], unknown>;
}

const cutTextShape = shape(
  "CutText",
  "cut_text",
  { text: z.string().describe("Plain text.") },
  (text: string) => ({ text }),
);

/** Builds the routes that comments and posts have in common. */
export function messageRoutes(
  kind: MessageKind,
  { findThread, creating, editing, create, update, remove }: Declaration,
): Route[] {
  const { type, thread } = kind;
  const listPath = `/api/v2/${thread.type}s/:id/${type}s` as const;
  const itemPath = `/api/v2/${type}s/:id` as const;
  const messageShape = shapeOf(kind);
  const read = (actor: Actor, id: Id): Promise<MessageWithFiles> =>
    oneWithFiles(actor, type, id, getMessage(actor, kind, id));

  return [
    route("GET", listPath, {
      summary: `List a ${thread.type}'s ${type}s, oldest first`,
      answer: page(messageShape),
      async handle({ actor, params, slice }) {
        const { id } = await findThread(actor, params.id);
        const found = await sliceMessages(actor, kind, id, slice);
        return { ...found, rows: await withFiles(actor, type, found.rows) };
      },
    }),
    route("POST", listPath, {
      ...creating,
      answer: created(messageShape, ({ id }) => `/api/v2/${type}s/${id}`),
      handle: async ({ actor, params, body, once }) =>
        read(actor, (await once(create, [params.id, body])).id),
    }),
    route("GET", itemPath, {
      summary: `Read a ${type}`,
      answer: one(messageShape),
      handle: ({ actor, params }) => read(actor, params.id),
    }),
    route("PATCH", itemPath, {
      summary: `Edit a ${type}`,
      body: messageFields,
      ...editing,
      answer: one(messageShape),
      async handle({ actor, params, body }) {
        await update(actor, params.id, body);
        return read(actor, params.id);
      },
    }),
    route("DELETE", itemPath, {
      summary: `Move a ${type} to the trash`,
      answer: noContent,
      handle: ({ actor, params }) => remove(actor, params.id),
    }),
    route("GET", `${itemPath}/cut_text`, {
      summary: `Read the text that was cut from a ${type}'s mail`,
      description:
        "Only the sender and project admins may or, if the sender is an outsider, holders of " +
        "`view internal`. It is 404 if nothing was cut.",
      answer: one(cutTextShape),
      handle: ({ actor, params }) => getCutText(actor, kind, params.id),
    }),
  ];
}

function shapeOf({ type, thread }: MessageKind): Shape<MessageWithFiles> {
  const threadId = `${thread.type}_id`;
  const text = z.string().describe("Markdown. It may be empty.");
  const isComment = type === "comment";
  const fields = {
    id: z.int(),
    [threadId]: z.int(),
    text,
    author: writer,
    imported,
    files,
    ...(isComment && {
      internal: z.boolean().describe("An internal note. Only holders of `view internal` get one."),
    }),
    ...timestamps,
  };
  return shape(humanize(type), type, fields, (message: MessageWithFiles) => ({
    id: message.id,
    [threadId]: message.threadId,
    text: message.text,
    author: message.author,
    imported: message.imported,
    files: message.files,
    ...(isComment && { internal: message.internal }),
    ...timesOf(message),
  }));
}
