import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { fieldOptions, fields, milestones, projects, ticketTypes } from "@/db/schema";
import {
  type Viewer,
  fieldVisibleTo,
  milestoneVisibleTo,
  projectVisibleTo,
  typeVisibleTo,
} from "@/lib/core/permissions";
import type { EstimateUnit, Field, OpenMilestone, TicketType } from "./field";
import { type StoredField, fieldFromRow } from "./from-row";
import { ESTIMATE_FIELD, MILESTONE_FIELD } from "./planning-fields";
import { typeField } from "./type-field";

/** What admins have added to the built-in fields, as far as one person may know. It is plain data. */
export interface Catalog {
  /** The type, the milestone and the estimate, each if it is used, and then the custom fields that are not archived. */
  fields: Field[];
  types: TicketType[];
}

/**
 * The catalog of one project or, without one, of all that the viewer sees. It takes one query. The
 * site's definitions come first.
 */
export async function catalogOf(
  db: Database,
  viewer: Viewer,
  projectId?: number,
): Promise<Catalog> {
  const usedThere = (owner: AnyColumn): SQL =>
    projectId === undefined ? sql`true` : sql`(${owner} is null or ${owner} = ${projectId})`;
  const [found] = await db.execute<Found>(sql`select
    (select case when count(*) > 0 then coalesce(json_agg(${MILESTONE} order by
        ${milestones.dueOn}, ${milestones.id}) filter (where not ${milestones.closed}), '[]') end
      from ${milestones}
      where ${usedThere(milestones.projectId)} and ${milestoneVisibleTo(viewer)}) as open,
    (select json_agg(distinct ${projects.estimateUnit}) from ${projects}
      where ${projects.usesEstimates} and ${usedThere(projects.id)}
        and ${projectVisibleTo(viewer)}) as units,
    (select coalesce(json_agg(${TYPE} order by
        ${ticketTypes.projectId} nulls first, ${ticketTypes.position}, ${ticketTypes.id}), '[]')
      from ${ticketTypes}
      where ${usedThere(ticketTypes.projectId)} and ${typeVisibleTo(viewer)}) as types,
    (select coalesce(json_agg(${STORED_FIELD} order by
        ${fields.projectId} nulls first, ${fields.position}, ${fields.id}), '[]')
      from ${fields}
      where not ${fields.archived} and ${usedThere(fields.projectId)}
        and ${fieldVisibleTo(viewer, projectId)}) as rows`);
  const { types, open, units, rows } = found!;
  const used = [
    types.length > 0 && typeField(types),
    open && { ...MILESTONE_FIELD, milestones: open },
    units && { ...ESTIMATE_FIELD, unit: units.length === 1 ? units[0]! : null },
  ];
  return { fields: [...used.flatMap((field) => field || []), ...rows.map(fieldFromRow)], types };
}

type Found = {
  types: TicketType[];
  /** Null if there is no milestone at all, open or closed. */
  open: OpenMilestone[] | null;
  /** Those of the projects that use estimates. Null if none does. */
  units: EstimateUnit[] | null;
  rows: StoredField[];
};

const MILESTONE = sql`json_build_object('id', ${milestones.id}, 'name', ${milestones.name},
  'projectId', ${milestones.projectId}, 'dueOn', ${milestones.dueOn})`;

const TYPE = sql`json_build_object('id', ${ticketTypes.id}, 'name', ${ticketTypes.name},
  'icon', ${ticketTypes.icon}, 'projectId', ${ticketTypes.projectId},
  'archived', ${ticketTypes.deletedAt} is not null)`;

/** A row of `fields` with its options, as `fieldFromRow` takes it. */
export const STORED_FIELD: SQL<StoredField> = sql`json_build_object(
  'id', ${fields.id}, 'projectId', ${fields.projectId}, 'key', ${fields.key}, 'kind', ${fields.kind},
  'name', ${fields.name}, 'help', ${fields.help}, 'defaultValue', ${fields.defaultValue},
  'required', ${fields.required}, 'requiredStateIds', ${fields.requiredStateIds},
  'typeIds', ${fields.typeIds}, 'internal', ${fields.internal}, 'listed', ${fields.listed},
  'options', (
    select coalesce(json_agg(json_build_object('id', ${fieldOptions.id}, 'name', ${fieldOptions.name},
      'archived', ${fieldOptions.archived}) order by ${fieldOptions.position}, ${fieldOptions.id}), '[]')
    from ${fieldOptions} where ${fieldOptions.fieldId} = ${fields.id}))`;
