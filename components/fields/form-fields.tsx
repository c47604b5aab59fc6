"use client";

import { Fragment, type ReactNode } from "react";
import { FilesField } from "@/components/files/files-field";
import { CheckboxField, InputField, SelectField } from "@/components/form/inputs";
import { MarkdownField } from "@/components/form/markdown-field";
import { PersonField } from "@/components/people/person-field";
import { TagsField } from "@/components/tags/tags-field";
import type { Person } from "@/lib/accounts/users/queries";
import type { BuiltInKind } from "@/lib/tracker/fields/built-in";
import { type Field, type Kind, inputName, valueOf } from "@/lib/tracker/fields/field";
import type { FileView } from "@/lib/tracker/files/queries";
import type { StateSummary } from "@/lib/tracker/states/queries";
import { optionChoices, personChoices, stateChoices } from "./choices";

/** What the controls offer. Each list is only needed if one of the fields is of that kind. */
export interface FormChoices {
  projectId: number;
  people?: Person[];
  states?: StateSummary[];
  files?: FileView[];
  /** The ticket's present values, for an edit. */
  values?: object;
}

interface FormFieldsProps extends FormChoices {
  fields: readonly Field<BuiltInKind>[];
  belowHeading?: ReactNode;
  belowBody?: ReactNode;
  /** More small controls, after the built-in ones. */
  moreDetails?: ReactNode;
}

/** The built-in controls of a ticket form: the title and the description, the small ones side by side, then the rest. */
export function FormFields({
  fields,
  belowHeading,
  belowBody,
  moreDetails,
  ...choices
}: FormFieldsProps): ReactNode {
  const controlOf = <K extends BuiltInKind>(field: Field<K>): ReactNode => (
    <Fragment key={field.key}>
      {CONTROLS[field.kind](field, { name: inputName(field), label: field.label }, choices)}
      {field.place === "heading" && belowHeading}
    </Fragment>
  );
  const details = fields.filter(({ place }) => place === "panel");
  return (
    <>
      {fields.filter(({ place }) => place !== "panel").map(controlOf)}
      {belowBody}
      <div className="grid grid-cols-[repeat(auto-fit,minmax(9rem,1fr))] gap-4">
        {details.filter(({ kind }) => !WIDE.includes(kind)).map(controlOf)}
        {moreDetails}
      </div>
      {details.filter(({ kind }) => WIDE.includes(kind)).map(controlOf)}
    </>
  );
}

const WIDE: Kind[] = ["long_text", "tags", "checkbox"];

type Control<K extends Kind> = (
  field: Field<K>,
  props: { name: string; label: string },
  choices: FormChoices,
) => ReactNode;

const CONTROLS: { [K in BuiltInKind]: Control<K> } = {
  text: ({ place }, props) => (
    <InputField {...props} autoComplete="off" autoFocus={place === "heading"} />
  ),
  long_text: ({ place }, props, { files }) =>
    place === "body" ? (
      <FilesField existing={files}>
        <MarkdownField {...props} tall />
      </FilesField>
    ) : (
      <MarkdownField {...props} />
    ),
  date: (_field, props) => <InputField {...props} type="date" max="9999-12-31" />,
  checkbox: ({ hint }, props) => <CheckboxField {...props} hint={hint} />,
  select: (field, props) => <SelectField {...props} choices={optionChoices(field)} />,
  person: (field, props, { projectId, people = [], values = {} }) => (
    <PersonField
      {...props}
      first={people}
      source={{ project: projectId }}
      choicesOf={(found) => personChoices(found, valueOf(field, values))}
    />
  ),
  state: (_field, props, { states = [] }) => (
    <SelectField {...props} choices={stateChoices(states)} />
  ),
  tags: (_field, _props, { projectId }) => <TagsField projectId={projectId} />,
};
