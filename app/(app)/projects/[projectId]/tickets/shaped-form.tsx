import type { ComponentProps, ReactNode } from "react";
import { type FieldValues, useWatch } from "react-hook-form";
import { controlName } from "@/components/fields/custom/controls";
import {
  type ControlContext,
  CustomControl,
  isWide,
} from "@/components/fields/custom/custom-control";
import { FieldsForm } from "@/components/fields/custom/fields-form";
import { EstimateControl } from "@/components/fields/estimate-control";
import { milestoneChoices } from "@/components/fields/milestone-choices";
import { SelectField } from "@/components/form/inputs";
import { id } from "@/lib/platform/input/fields";
import { type CustomField, appliesTo, byField, inputName } from "@/lib/tracker/fields/field";
import type { Shape } from "@/lib/tracker/tickets/shape";
import { TemplateOffer, TypeControl } from "./type-control";

type FormProps = ComponentProps<typeof FieldsForm>;

interface ShapedFormProps
  extends Omit<FormProps, "fields" | "children">, Pick<ControlContext, "people"> {
  schema: NonNullable<FormProps["schema"]>;
  shape: Shape;
  projectId: number;
  /** The rest of the form, given what goes below the description and beside the small controls. */
  children(belowBody: ReactNode, moreDetails: ReactNode): ReactNode;
}

/** The ticket form of a project that uses types, milestones, estimates or custom fields. */
export function ShapedForm({
  shape,
  projectId,
  people,
  children,
  ...form
}: ShapedFormProps): ReactNode {
  const { type, planning, fields, templates, ticket } = shape;
  const firstType = ticket?.type?.id ?? shape.typeId ?? null;
  const applies = (field: CustomField, { typeId = firstType }: FieldValues): boolean =>
    appliesTo(field, { projectId, typeId });
  const required = ({ custom }: CustomField): boolean => !ticket && custom.required;

  const firstPlanning = {
    milestone: ticket?.milestone?.id ?? shape.milestoneId,
    estimate: ticket?.estimate,
  };
  const template = shape.typeId && templates[shape.typeId];
  const initial = {
    ...form.initial,
    ...(type && { typeId: firstType }),
    ...byField(planning, ({ kind }) => firstPlanning[kind] ?? null, inputName),
    ...(template && !form.initial?.description && { description: template }),
  };
  const carryOver = (values: FieldValues): FieldValues => ({
    ...form.carryOver?.(values),
    ...Object.fromEntries(fields.map(controlName).map((name) => [name, values[name]])),
    ...(type && { typeId: values.typeId, description: templates[values.typeId] ?? "" }),
    // The next ticket is in the same milestone, and has its own estimate.
    ...("milestoneId" in initial && { milestoneId: values.milestoneId }),
  });
  // A link to the form for one type or milestone does not open the draft of another's.
  const draft = [
    form.draft,
    shape.typeId && `as ${shape.typeId}`,
    shape.milestoneId && `in ${shape.milestoneId}`,
  ];

  return (
    <FieldsForm
      {...form}
      {...{ fields, ticket, applies, required, initial, carryOver }}
      schema={type ? form.schema.extend({ typeId: id().nullable() }) : form.schema}
      draft={draft.filter(Boolean).join(" ")}
    >
      {type && <TypeControl field={type} present={ticket?.type} templates={templates} />}
      {children(
        <>
          {type && <TemplateOffer field={type} templates={templates} />}
          <CustomControls {...{ fields, applies, required, projectId, people, ticket }} />
        </>,
        planning.map((field) =>
          field.kind === "estimate" ? (
            <EstimateControl key={field.key} field={field} />
          ) : (
            <SelectField
              key={field.key}
              name={inputName(field)}
              label={field.label}
              choices={milestoneChoices(field, ticket?.milestone)}
            />
          ),
        ),
      )}
    </FieldsForm>
  );
}

/** The controls of other types are only hidden, so that they keep what was typed. */
function CustomControls({
  fields,
  applies,
  required,
  ...context
}: ControlContext & Required<Pick<FormProps, "fields" | "applies" | "required">>): ReactNode {
  const typeId: unknown = useWatch({ name: "typeId" });
  const shown = fields.filter((field) => applies(field, { typeId }));
  return (
    <div hidden={shown.length === 0} className="grid gap-4 sm:grid-cols-2">
      {fields.map((field) => (
        <div
          key={field.key}
          hidden={!shown.includes(field)}
          className={isWide(field) ? "col-span-full min-w-0" : "min-w-0"}
        >
          <CustomControl field={field} required={required(field)} {...context} />
        </div>
      ))}
    </div>
  );
}
