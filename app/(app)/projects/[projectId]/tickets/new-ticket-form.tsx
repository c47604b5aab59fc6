import type { ReactNode } from "react";
import { load } from "@/lib/channels/web/load";
import { foldLabel } from "@/lib/platform/text/names";
import { mayChangeContacts } from "@/lib/tracker/contacts/rights";
import { type BuiltInKind, TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { type Field, byField } from "@/lib/tracker/fields/field";
import { maySet } from "@/lib/tracker/fields/rights";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";
import { formShape } from "@/lib/tracker/tickets/shape";
import { loadFormChoices } from "./form-choices";
import { TicketForm, type TicketFormProps } from "./ticket-form";

interface NewTicketFormProps extends Pick<
  TicketFormProps,
  "action" | "cancel" | "repeatable" | "parentId"
> {
  project: ProjectDetails;
  /** What the new ticket starts with. */
  start?: { title?: string; description?: string; confidential?: boolean };
  /** The name of the type that is chosen at first. */
  typeName?: string;
  /** The milestone that is chosen at first, if it is open. */
  milestoneId?: number | null;
}

/** The form has the fields that the person's rights in the project let them set. */
export async function NewTicketForm({
  project,
  start,
  typeName = "",
  milestoneId,
  ...form
}: NewTicketFormProps): Promise<ReactNode> {
  const isAsked = (field: Field): boolean =>
    field.form !== "none" && maySet(project.rights, field, "create", {});
  const fields: Field<BuiltInKind>[] = TICKET_FIELDS.filter(isAsked);
  const shape = await load((user) => formShape(user, project.id, isAsked));
  const type = shape?.type?.types.find(
    ({ name, archived }) => !archived && foldLabel(name) === foldLabel(typeName),
  );
  const milestone = shape?.planning
    .find((field) => field.kind === "milestone")
    ?.milestones.find(({ id }) => id === milestoneId);
  const defaults = byField(
    fields.filter((field) => field.kind === "select"),
    (field) => field.default,
  );
  return (
    <TicketForm
      {...form}
      {...await loadFormChoices([...fields, ...(shape?.fields ?? [])], project.id)}
      asksRequester={Boolean(project.publicAddress) && mayChangeContacts(project.rights, {})}
      minDescription={project.minDescription}
      fields={fields}
      shape={shape && { ...shape, typeId: type?.id, milestoneId: milestone?.id }}
      initial={{ ...defaults, ...start }}
    />
  );
}
