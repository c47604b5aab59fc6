import { type AnyColumn, type SQL, and, asc, not, sql } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import {
  type FieldRow,
  type OptionRow,
  fieldOptions,
  fields,
  milestones,
  projects,
  ticketTypes,
} from "@/db/schema";
import {
  type Actor,
  fieldVisibleTo,
  inProjectOf,
  projectVisibleTo,
  statementForViewer,
  typeVisibleTo,
} from "@/lib/core/permissions";

/**
 * The types and custom fields that a search can name. Every list reads them, so unlike a catalog they
 * have no options: a project may have a hundred thousand.
 */
export interface Definitions {
  types: SearchType[];
  /** Across projects, several fields can have one key. */
  fields: SearchField[];
  hasMilestones: boolean;
  usesEstimates: boolean;
  /** Whether a help desk is on. */
  hasDesk: boolean;
}

export type SearchField = Pick<
  FieldRow,
  "id" | "key" | "name" | "kind" | "projectId" | "typeIds" | "internal" | "listed"
>;

export interface SearchType {
  id: number;
  projectId: number | null;
  name: string;
  formerNames: string[];
  archived: boolean;
}

export interface SearchOption extends Pick<
  OptionRow,
  "id" | "fieldId" | "name" | "formerNames" | "archived"
> {
  /** What the options of one name have in common. */
  key: string;
}

/** Those of one project or, without one, of all. Only what the actor may know of is among them. */
export async function definitionsFor(actor: Actor, projectId?: number): Promise<Definitions> {
  const [found] = await (projectId === undefined
    ? readAll(actor)
    : readOfProject(actor, { projectId }));
  return found!;
}

export const OPTION_KEY: SQL<string> = sql`lower(${fieldOptions.name})`;

/** The options of several fields take turns, so that the order of each field is kept. */
export function optionsOf(named: SearchField[]): Promise<SearchOption[]> {
  const { id, fieldId, name, formerNames, archived, position } = fieldOptions;
  const place = sql`row_number() over (partition by ${fieldId} order by ${position}, ${id})`;
  return db()
    .select({ id, fieldId, name, formerNames, archived, key: OPTION_KEY })
    .from(fieldOptions)
    .where(
      isAmong(
        fieldId,
        named.map((field) => field.id),
      ),
    )
    .orderBy(place, asc(fieldId));
}

const readAll = reader();
const readOfProject = reader(sql`${sql.placeholder("projectId")}::integer`);

function reader(
  projectId?: SQL,
): (actor: Actor, values?: { projectId: number }) => Promise<Definitions[]> {
  const usedThere = (owner: AnyColumn): SQL | undefined =>
    projectId && sql`(${owner} is null or ${owner} = ${projectId})`;
  return statementForViewer((viewer) => {
    const types = sql`select coalesce(json_agg(json_build_object(
        'id', ${ticketTypes.id}, 'projectId', ${ticketTypes.projectId}, 'name', ${ticketTypes.name},
        'formerNames', ${ticketTypes.formerNames}, 'archived', ${ticketTypes.deletedAt} is not null)
        order by ${ticketTypes.projectId} nulls first, ${ticketTypes.position}, ${ticketTypes.id}), '[]')
      from ${ticketTypes} where ${and(usedThere(ticketTypes.projectId), typeVisibleTo(viewer))}`;
    const known = and(
      not(fields.archived),
      usedThere(fields.projectId),
      fieldVisibleTo(viewer, projectId),
      // An admin may know of the fields of a deleted project, but finds none of its tickets.
      sql`(${fields.projectId} is null or ${inProjectOf(fields.projectId, viewer)})`,
    );
    const rows = sql`select coalesce(json_agg(json_build_object(
        'id', ${fields.id}, 'key', ${fields.key}, 'name', ${fields.name}, 'kind', ${fields.kind},
        'projectId', ${fields.projectId}, 'typeIds', ${fields.typeIds},
        'internal', ${fields.internal}, 'listed', ${fields.listed})
        order by ${fields.projectId} nulls first, ${fields.position}, ${fields.id}), '[]')
      from ${fields} where ${known}`;
    const anyProject = (condition: SQL): SQL => sql`select from ${projects}
      where ${and(projectId && sql`${projects.id} = ${projectId}`, condition, projectVisibleTo(viewer))}`;
    const withMilestone = sql`exists (select from ${milestones}
      where ${milestones.projectId} = ${projects.id} and ${milestones.deletedAt} is null)`;
    return db()
      .select({
        types: sql<SearchType[]>`(${types})`,
        fields: sql<SearchField[]>`(${rows})`,
        hasMilestones: sql<boolean>`exists (${anyProject(withMilestone)})`,
        usesEstimates: sql<boolean>`exists (${anyProject(sql`${projects.usesEstimates}`)})`,
        hasDesk: sql<boolean>`exists (${anyProject(sql`${projects.publicAddress} is not null`)})`,
      })
      .from(sql`(select) one`);
  });
}
