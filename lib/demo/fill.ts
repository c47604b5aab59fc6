import { eq } from "drizzle-orm";
import { randomBytes } from "node:crypto";
import { files, projects, users } from "@/db/schema";
import { createComment } from "@/lib/comments/create";
import { Conflict } from "@/lib/errors";
import { receive } from "@/lib/files/receive";
import { setAccess } from "@/lib/grants/set-access";
import { createGroup } from "@/lib/groups/create";
import { addToGroup } from "@/lib/groups/membership";
import { hasMailProvider } from "@/lib/mail/provider";
import type { Tx } from "@/lib/mutation";
import { takeTurn } from "@/lib/mutation/take-turn";
import { type Actor, PRESETS, system } from "@/lib/permissions";
import { createPost } from "@/lib/posts/create";
import { createProject } from "@/lib/projects/create";
import { saveSearch } from "@/lib/saved-searches/save";
import { createState } from "@/lib/states/create";
import { moveState } from "@/lib/states/move";
import { lockStates } from "@/lib/states/records";
import { createTicket } from "@/lib/tickets/create";
import { deleteTicket } from "@/lib/tickets/delete";
import { updateTicket } from "@/lib/tickets/update";
import { createTopic } from "@/lib/topics/create";
import { createUser } from "@/lib/users/create";
import { userJournal } from "@/lib/users/journal";
import { watchProject } from "@/lib/watchers/watch";
import { type DemoTicket, PEOPLE, PROJECTS, SAVED_SEARCH, type Someone, TEAM } from "./content";
import { checkoutScreenshot } from "./screenshot";
import { type DemoTopic, TOPICS } from "./topics";

export interface Demo {
  password: string;
  people: { name: string; email: string; role: string }[];
}

type Cast = Record<Someone, Actor & { id: number }>;

/** Fills an empty installation through the real verbs, in one transaction: all of it or nothing. */
export async function fillDemo(): Promise<Demo> {
  return receive(system, [await checkoutScreenshot()], async (tx, [screenshot]) => {
    await takeTurn(tx, "admins");
    if ((await tx.$count(projects)) > 0 || (await tx.$count(users)) > 1) {
      throw new Conflict(
        "The demo needs an empty installation, and this one has projects or users.",
      );
    }

    const password = randomBytes(9).toString("base64url");
    const cast = await hirePeople(tx, password);
    const states = await addStates(tx);
    const team = await formTeam(tx, cast);
    for (const project of PROJECTS) {
      const { id } = await createProject.within(tx, await as(tx, cast.ada), project);
      for (const [who, preset] of Object.entries(project.access)) {
        const holder = who === "team" ? { groupId: team } : { userId: cast[who as Someone].id };
        await setAccess.within(tx, cast.ada, { thingType: "project", thingId: id }, holder, {
          actions: PRESETS[preset],
        });
      }
      await watchProject.within(tx, cast.ada, id, { watching: project === PROJECTS[0] });
      for (const { withScreenshot, ...ticket } of project.tickets) {
        const fileIds = withScreenshot ? [await handTo(tx, cast[ticket.by], screenshot!)] : [];
        await playTicket(tx, cast, states, id, { ...ticket, fileIds });
      }
      if (project === PROJECTS[0]) for (const topic of TOPICS) await playTopic(tx, cast, id, topic);
    }
    for (const person of ["ada", ...TEAM.members] as const) {
      await saveSearch.within(tx, await as(tx, cast[person]), SAVED_SEARCH);
    }
    return { password, people: Object.values(PEOPLE) };
  });
}

async function hirePeople(tx: Tx, password: string): Promise<Cast> {
  const cast: Partial<Cast> = {};
  for (const [key, person] of Object.entries(PEOPLE)) {
    const admin = key === "ada";
    const { id } = await createUser.within(tx, system, { ...person, password, admin });
    cast[key as Someone] = { id, admin, via: "web" };
    // Their addresses are made up, and bounces would harm the real sender's standing.
    if (hasMailProvider()) await tx.journal.update(userJournal, id, { mailPreference: "nothing" });
  }
  return cast as Cast;
}

async function formTeam(tx: Tx, cast: Cast): Promise<number> {
  const { id } = await createGroup.within(tx, await as(tx, cast.ada), TEAM);
  for (const member of TEAM.members)
    await addToGroup.within(tx, cast.ada, id, { userId: cast[member].id });
  return id;
}

async function addStates(tx: Tx): Promise<Map<string, number>> {
  if (!(await lockStates(tx)).some((state) => state.name.toLowerCase() === "in progress")) {
    const { id } = await createState.within(tx, system, { name: "In Progress", color: "#f59e0b" });
    await moveState.within(tx, system, id, { direction: "up" });
  }
  return new Map((await lockStates(tx)).map((state) => [state.name, state.id]));
}

async function playTicket(
  tx: Tx,
  cast: Cast,
  states: Map<string, number>,
  projectId: number,
  {
    by,
    dueInDays,
    sharedWith,
    deletedBy,
    steps = [],
    ...fields
  }: DemoTicket & { fileIds: number[] },
): Promise<void> {
  const dueOn =
    dueInDays && new Date(Date.now() + dueInDays * 86_400_000).toISOString().slice(0, 10);
  const { id } = await createTicket.within(tx, await as(tx, cast[by]), projectId, {
    ...fields,
    dueOn,
  });

  if (sharedWith) {
    const guest = { userId: cast[sharedWith].id };
    await setAccess.within(
      tx,
      await as(tx, cast.ada),
      { thingType: "ticket", thingId: id },
      guest,
      { actions: ["view"] },
    );
  }
  for (const { by, says, state, assigns, ...changes } of steps) {
    const actor = await as(tx, cast[by]);
    const stateId = state && states.get(state);
    if (says) await createComment.within(tx, actor, id, { text: says, stateId });
    const edit = { ...changes, assigneeId: assigns && cast[assigns].id, stateId };
    if (Object.values(edit).some(Boolean)) await updateTicket.within(tx, actor, id, edit);
  }
  if (deletedBy) await deleteTicket.within(tx, await as(tx, cast[deletedBy]), id);
}

async function playTopic(
  tx: Tx,
  cast: Cast,
  projectId: number,
  { subject, posts }: DemoTopic,
): Promise<void> {
  let topic: { id: number } | undefined;
  for (const [by, text] of posts) {
    const actor = await as(tx, cast[by]);
    if (topic) await createPost.within(tx, actor, topic.id, { text });
    else topic = await createTopic.within(tx, actor, projectId, { subject, text });
  }
}

// The upload was stored before its uploader existed.
async function handTo(tx: Tx, { id }: Actor, upload: number): Promise<number> {
  await tx.update(files).set({ uploaderId: id }).where(eq(files.id, upload));
  return upload;
}

/** Makes what follows a new action, by this person. */
async function as(tx: Tx, actor: Actor): Promise<Actor> {
  await tx.journal.nextAction(actor);
  return actor;
}
