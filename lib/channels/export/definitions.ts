import { isAmong } from "@/db/among";
import { db } from "@/db/client";
import { ticketTypes } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { catalogOf } from "@/lib/tracker/fields/catalog";
import { type CustomField, isCustom } from "@/lib/tracker/fields/field";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";
import { getWorkflow } from "@/lib/tracker/workflows/queries";
import { deskDefinitions } from "./desk-definitions";
import { milestonesJson } from "./planning-formats";

type Named = { id: number; name: string };

/**
 * The types, fields, states, milestones and help desk that the reader knows in a project, for the JSON export.
 * They refer to each other by name, so that another installation can read them. What a project has
 * not set up is left out.
 */
export async function definitionsJson(actor: Actor, project: ProjectDetails): Promise<object> {
  const projectId = project.id;
  const catalog = await catalogOf(db(), actor, projectId);
  const { followsSite, states } = await getWorkflow(actor, projectId);
  const inUse = catalog.types.filter(({ archived }) => !archived);
  const templates = await db()
    .select({ id: ticketTypes.id, template: ticketTypes.template })
    .from(ticketTypes)
    .where(
      isAmong(
        ticketTypes.id,
        inUse.map(({ id }) => id),
      ),
    );

  const lists = Object.entries({
    types: inUse.map(({ id, name, icon }) => ({
      name,
      icon,
      template: templates.find((type) => type.id === id)?.template,
    })),
    fields: catalog.fields.filter(isCustom).map((field) => fieldJson(field, catalog.types, states)),
    states: (followsSite ? [] : states).map(({ name, color, category, isDefault }) => ({
      name,
      color,
      category,
      default: isDefault,
    })),
    milestones: await milestonesJson(actor, projectId),
  }).filter(([, list]) => list.length > 0);
  const definitions = {
    ...Object.fromEntries(lists),
    ...(await deskDefinitions(actor, project, catalog.types)),
  };
  return Object.keys(definitions).length > 0 ? { definitions } : {};
}

function fieldJson(field: CustomField, types: Named[], states: Named[]): object {
  const { key, help, required, internal, listed, typeIds, requiredStateIds } = field.custom;
  const namesOf = (records: Named[], ids: number[]): string[] =>
    records.flatMap(({ id, name }) => (ids.includes(id) ? name : []));
  return {
    key,
    name: field.label,
    kind: field.kind,
    help,
    // An account's id means someone else on another installation.
    default: field.kind === "person" ? null : field.custom.default,
    required,
    required_states: namesOf(states, requiredStateIds),
    types: namesOf(types, typeIds),
    internal,
    listed,
    options:
      "options" in field
        ? field.options.map(({ value, archived = false }) => ({ name: value, archived }))
        : [],
  };
}
