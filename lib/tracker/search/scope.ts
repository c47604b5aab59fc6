import { type SQL, and, eq, exists, or, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { projects, tickets, users } from "@/db/schema";
import {
  type Actor,
  projectVisibleTo,
  ticketSharedWith,
  ticketVisibleTo,
} from "@/lib/core/permissions";
import { type ProjectName, projectNames } from "@/lib/tracker/projects/queries";
import { type KnownState, knownStates } from "@/lib/tracker/states/queries";
import {
  type Definitions,
  type SearchField,
  type SearchOption,
  definitionsFor,
  optionsOf,
} from "./custom/definitions";
import { type SearchMilestone, milestonesFor } from "./planning/milestones";
import { type Usage, readUsage } from "./planning/usage";

/**
 * The actor and project of a search, with the lists for looking up names. Each is read at most
 * once.
 */
export interface Scope {
  actor: Actor;
  projectId?: number;
  /** A condition on `tickets`: all that this search could find. */
  visible: SQL;
  /** Includes states that are no longer used, which history may name. */
  states(): Promise<KnownState[]>;
  projects(): Promise<ProjectName[]>;
  timeZone(): Promise<string>;
  definitions(): Promise<Definitions>;
  milestones(): Promise<SearchMilestone[]>;
  usage(): Promise<Usage>;
  /** The options of the custom fields that have one key. */
  options(named: SearchField[]): Promise<SearchOption[]>;
}

/** `definitions` saves reading them, if the caller has already. */
export function scopeOf(actor: Actor, projectId?: number, definitions?: Definitions): Scope {
  const { id, timeZone } = users;
  const options = new Map<string, Promise<SearchOption[]>>();
  const scope: Scope = {
    actor,
    projectId,
    visible: and(
      projectId === undefined ? undefined : inProject(actor, projectId),
      ticketVisibleTo(actor),
    )!,
    states: once(() => knownStates(actor, projectId)),
    projects: once(() => projectNames(actor)),
    timeZone: once(async () => {
      const [user] = await db()
        .select({ timeZone })
        .from(users)
        .where(eq(id, actor.id ?? 0));
      return user?.timeZone ?? "UTC";
    }),
    definitions: once(async () => definitions ?? definitionsFor(actor, projectId)),
    milestones: once(() => milestonesFor(actor, projectId)),
    usage: once(async () => readUsage(actor, scope.visible, await scope.definitions())),
    options(named) {
      const ids = named.map((field) => field.id).join();
      if (!options.has(ids)) options.set(ids, Promise.resolve(optionsOf(named)));
      return options.get(ids)!;
    },
  };
  return scope;
}

export async function findsAny(scope: Scope, condition: SQL): Promise<boolean> {
  const where = and(scope.visible, condition);
  return (await db().select({ id: tickets.id }).from(tickets).where(where).limit(1)).length > 0;
}

/**
 * A condition that the visibility rule implies, in a form that PostgreSQL can estimate and look up.
 * Without it, finding the few tickets of a guest or of a small project means reading all the others.
 */
export async function visibilityHint(actor: Actor): Promise<SQL | undefined> {
  if (actor.admin) return undefined;
  const [visible] = await db().execute<Record<"projects" | "shared", number[]>>(sql`select
    array(select ${projects.id} from ${projects} where ${projectVisibleTo(actor)}) as projects,
    array(select ${tickets.id} from ${tickets} where ${ticketSharedWith(actor)}) as shared`);
  const shared = visible!.shared.length > 0 ? isAmong(tickets.id, visible!.shared) : undefined;
  // An index can return the tickets in order only for a single project id.
  const [first, ...more] = visible!.projects;
  const inVisibleProject =
    first && more.length === 0
      ? eq(tickets.projectId, first)
      : isAmong(tickets.projectId, visible!.projects);
  return or(inVisibleProject, shared);
}

/** A guest sees a ticket but not its project, and so finds nothing within that project. */
function inProject(actor: Actor, projectId: number): SQL | undefined {
  const inVisibleProject = and(eq(projects.id, projectId), projectVisibleTo(actor));
  const project = db().select({ id: projects.id }).from(projects).where(inVisibleProject);
  return and(eq(tickets.projectId, projectId), exists(project));
}

function once<Value>(read: () => PromiseLike<Value>): () => Promise<Value> {
  let value: Promise<Value> | undefined;
  return () => (value ??= Promise.resolve(read()));
}
