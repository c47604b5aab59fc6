import { type EstimateUnit, type Field, type Values, valueOf } from "./field";
import { PLANNING_FIELDS } from "./planning-fields";
import { typeField } from "./type-field";

// The type, the milestone and the estimate are built in, but take room only where they are used.

export type OptionalKind = "type" | "milestone" | "estimate";

export type OptionalField = Field<OptionalKind>;

/** What a ticket holds in them. */
export type OptionalValues = Pick<Values, OptionalKind> & { estimateUnit: EstimateUnit | null };

/** Their descriptions, with nothing to choose from. A catalog has them with their choices. */
export const OPTIONAL_FIELDS: readonly OptionalField[] = [typeField([]), ...PLANNING_FIELDS];

export function isOptional(field: Field): field is OptionalField {
  return OPTIONAL_FIELDS.some(({ kind }) => kind === field.kind);
}

/** Whether a ticket without a value could be given one. */
export function hasChoice(field: OptionalField): boolean {
  if (field.kind === "type") return field.types.some(({ archived }) => !archived);
  return field.kind === "estimate" || field.milestones.length > 0;
}

/**
 * The fields that a page shows: those of `offered` that have a choice, and those in which the ticket
 * holds a value, even if its project has stopped using them.
 */
export function optionalFields(offered: Field[], ticket?: OptionalValues): OptionalField[] {
  return OPTIONAL_FIELDS.flatMap((bare) => {
    const field = offered.filter(isOptional).find(({ kind }) => kind === bare.kind);
    if (field && hasChoice(field)) return field;
    if (!ticket || valueOf(bare, ticket) === null) return [];
    return bare.kind === "estimate" ? { ...bare, unit: ticket.estimateUnit } : bare;
  });
}

/**
 * A field for the tickets of several projects, or of those that pass `wanted`. It has what can be
 * chosen there, each name once: a name stands for the record of that name in each ticket's project.
 */
export function withNamesOnce(
  field: OptionalField,
  wanted: (projectId: number) => boolean = () => true,
): OptionalField {
  const usable = <Named extends { name: string; projectId: number | null; archived?: boolean }>(
    records: readonly Named[],
  ): Named[] => {
    const here = records.filter(
      ({ projectId, archived }) => !archived && (projectId === null || wanted(projectId)),
    );
    return [...new Map(here.map((record) => [record.name, record])).values()];
  };
  if (field.kind === "type") return { ...field, types: usable(field.types) };
  return field.kind === "milestone" ? { ...field, milestones: usable(field.milestones) } : field;
}
