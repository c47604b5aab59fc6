import { eq, sql } from "drizzle-orm";
import { type Channel, blobs, files } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { createComment } from "@/lib/tracker/comments/create";
import { createPost } from "@/lib/tracker/posts/create";
import { createTicket } from "@/lib/tracker/tickets/create";
import type { Priority } from "@/lib/tracker/tickets/priorities";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { logTime } from "@/lib/tracker/time/log";
import { createTopic } from "@/lib/tracker/topics/create";
import { makeTicket } from "@/lib/tracker/topics/make-ticket";
import { type When, dayOfWork, workingDay } from "./clock";
import type { PersonKey } from "./people";
import type { Scene, Stage } from "./stage";

// The helpers that story/ is written with. Each scene calls the same verbs as the pages do.

type CustomValue = string | string[] | number | boolean | ((stage: Stage) => string | number);

export function person(who: PersonKey): CustomValue {
  return (stage) => stage.idOf("person", who);
}

/** In working days from today. */
export function day(offset: number): CustomValue {
  return (stage) => workingDay(offset, stage.now);
}

interface Fields {
  title?: string;
  description?: string;
  /** Only the clinic has Review and Declined, and these types. */
  state?: "Open" | "In Progress" | "Review" | "Closed" | "Declined";
  type?: "Bug" | "Request";
  fields?: Record<string, CustomValue>;
  assignee?: PersonKey;
  priority?: Priority;
  /** Both dates are in working days from today. */
  start?: number;
  due?: number;
  /** Only the ferry has milestones, and estimates, which are in hours. */
  milestone?: "Sprint 1" | "Sprint 2" | "Launch" | null;
  estimate?: number;
  /** The key of another ticket. */
  parent?: string;
  confidential?: boolean;
  tags?: string[];
  /** The name of one of the uploads. */
  file?: string;
  via?: Channel;
}

interface NewTicket extends Fields {
  title: string;
  /** The name by which other scenes refer to this ticket. */
  key?: string;
  fromTopic?: string;
  then?: Step[];
}

/** An action on a ticket, other than editing its fields or adding a comment. */
export type TicketAction = (stage: Stage, actor: Actor, ticketId: number) => Promise<unknown>;

export interface Step extends Fields {
  at: When;
  by: Scene["by"];
  comment?: string;
  /** An internal note, instead of a comment. */
  note?: string;
  /** Time that is logged for the day of this step. */
  spent?: [duration: string, note?: string];
  action?: TicketAction;
}

export function on(at: When, by: PersonKey, step: Omit<Step, "at" | "by">): Step {
  return { at, by, ...step };
}

/**
 * Returns a function that builds the scenes of one ticket in a project: its creation and later
 * steps.
 */
export function ticketsOf(
  project: string,
): (at: When, by: PersonKey, ticket: NewTicket) => Scene[] {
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
  posts: [at: When, by: PersonKey, text: string][],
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

export function sceneOf(ticket: string, step: Step): Scene {
  const { at, by, via, comment, note, spent, action, ...fields } = step;
  const play: Scene["play"] = async (stage, actor) => {
    const id = stage.idOf("ticket", ticket);
    const { fileIds, ...edit } = await inputOf(stage, actor, fields);
    const written = comment ?? note;
    if (written) {
      const message = { text: stage.text(written), internal: Boolean(note), fileIds };
      await createComment.within(stage.tx, actor, id, message);
    }
    if (Object.values(edit).some((value) => value !== undefined))
      await updateTicket.within(stage.tx, actor, id, edit);
    if (spent) {
      // Time has a form of its own, so it never shares an entry with another change.
      await stage.tx.journal.nextAction(actor);
      const time = { duration: spent[0], note: spent[1], spentOn: dayOfWork(at, stage.now) };
      await logTime.within(stage.tx, actor, id, time);
    }
    await action?.(stage, actor, id);
  };
  return { at, by, via, play };
}

async function inputOf(
  stage: Stage,
  actor: Actor,
  { description, state, type, fields, assignee, start, due, file, via, ...others }: Fields,
): Promise<Record<string, unknown>> {
  const { milestone, parent, ...rest } = others;
  return {
    ...rest,
    description: description && stage.text(description),
    stateId: state && stage.idOf("state", state),
    typeId: type && stage.idOf("type", type),
    fields:
      fields &&
      Object.fromEntries(
        Object.entries(fields).map(([key, value]) => [
          key,
          typeof value === "function" ? value(stage) : value,
        ]),
      ),
    assigneeId: assignee && stage.idOf("person", assignee),
    startOn: start && workingDay(start, stage.now),
    dueOn: due && workingDay(due, stage.now),
    milestoneId: milestone && stage.idOf("milestone", milestone),
    parentId: parent && stage.idOf("ticket", parent),
    fileIds: file && [await claimUpload(stage, actor, file)],
  };
}

/**
 * Makes the actor an upload's owner, as of now. Uploads are stored before the demo's users exist.
 */
export async function claimUpload(
  stage: Stage,
  { id: uploaderId, uploadKey }: Actor,
  name: string,
): Promise<number> {
  const { tx } = stage;
  const upload = stage.idOf("upload", name);
  const createdAt = sql`now()`;
  await tx.update(files).set({ uploaderId, uploadKey, createdAt }).where(eq(files.id, upload));
  await tx.update(blobs).set({ createdAt }).where(eq(blobs.fileId, upload));
  return upload;
}
