import { eq, sql } from "drizzle-orm";
import { type Channel, blobs, files } from "@/db/schema";
import { createComment } from "@/lib/tracker/comments/create";
import type { Actor } from "@/lib/core/permissions";
import { createPost } from "@/lib/tracker/posts/create";
import { createTicket } from "@/lib/tracker/tickets/create";
import type { Priority } from "@/lib/tracker/tickets/priorities";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { createTopic } from "@/lib/tracker/topics/create";
import { makeTicket } from "@/lib/tracker/topics/make-ticket";
import { type When, workingDay } from "./clock";
import type { Someone } from "./people";
import type { Scene, Stage } from "./stage";

// The words in which story/ is written. Each scene ends in the verbs that the pages use.

interface Fields {
  title?: string;
  description?: string;
  state?: "Open" | "In Progress" | "Closed";
  assignee?: Someone;
  priority?: Priority;
  /** Both dates are in working days from today. */
  start?: number;
  due?: number;
  confidential?: boolean;
  tags?: string[];
  /** The name of one of the uploads. */
  file?: string;
  via?: Channel;
}

interface Filing extends Fields {
  title: string;
  /** By which other scenes name this ticket. */
  key?: string;
  fromTopic?: string;
  then?: Step[];
}

/** Something done to a ticket that is not an edit or a comment. */
export type Deed = (stage: Stage, actor: Actor, ticketId: number) => Promise<unknown>;

interface Step extends Fields {
  at: When;
  by: Someone;
  says?: string;
  does?: Deed;
}

export function on(at: When, by: Someone, step: Omit<Step, "at" | "by">): Step {
  return { at, by, ...step };
}

/** Gives the function that files tickets in a project, each with all that later happens to it. */
export function ticketsOf(project: string): (at: When, by: Someone, filing: Filing) => Scene[] {
  return (at, by, { key, fromTopic, then = [], ...fields }) => {
    const name = key ?? fields.title;
    const play: Scene["play"] = async (stage, actor) => {
      const input = await inputOf(stage, actor, fields);
      const ticket = await (fromTopic
        ? makeTicket.within(stage.tx, actor, stage.idOf("topic", fromTopic), input)
        : createTicket.within(stage.tx, actor, stage.idOf("project", project), input));
      stage.remember("ticket", name, ticket);
    };
    return [{ at, by, via: fields.via, play }, ...then.map((step) => sceneOf(name, step))];
  };
}

export function topic(
  project: string,
  subject: string,
  posts: [at: When, by: Someone, text: string][],
): Scene[] {
  return posts.map(([at, by, written], index) => ({
    at,
    by,
    async play(stage, actor) {
      const input = { subject, text: stage.text(written) };
      if (index > 0) return createPost.within(stage.tx, actor, stage.idOf("topic", subject), input);
      const made = await createTopic.within(stage.tx, actor, stage.idOf("project", project), input);
      stage.remember("topic", subject, made);
    },
  }));
}

function sceneOf(ticket: string, { at, by, via, says, does, ...fields }: Step): Scene {
  const play: Scene["play"] = async (stage, actor) => {
    const id = stage.idOf("ticket", ticket);
    const { fileIds, ...edit } = await inputOf(stage, actor, fields);
    if (says) await createComment.within(stage.tx, actor, id, { text: stage.text(says), fileIds });
    if (Object.values(edit).some(Boolean)) await updateTicket.within(stage.tx, actor, id, edit);
    await does?.(stage, actor, id);
  };
  return { at, by, via, play };
}

async function inputOf(
  stage: Stage,
  actor: Actor,
  { description, state, assignee, start, due, file, via, ...plain }: Fields,
): Promise<Record<string, unknown>> {
  return {
    ...plain,
    description: description && stage.text(description),
    stateId: state && stage.idOf("state", state),
    assigneeId: assignee && stage.idOf("person", assignee),
    startOn: start && workingDay(start, stage.now),
    dueOn: due && workingDay(due, stage.now),
    fileIds: file && [await handTo(stage, actor, file)],
  };
}

/** Makes an upload this person's, as of now. It was stored before its uploader existed. */
export async function handTo(
  stage: Stage,
  { id: uploaderId }: Actor,
  name: string,
): Promise<number> {
  const { tx } = stage;
  const upload = stage.idOf("upload", name);
  const createdAt = sql`now()`;
  await tx.update(files).set({ uploaderId, createdAt }).where(eq(files.id, upload));
  await tx.update(blobs).set({ createdAt }).where(eq(blobs.fileId, upload));
  return upload;
}
