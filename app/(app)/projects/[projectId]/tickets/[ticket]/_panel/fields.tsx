"use client";

import { Fragment, type ReactNode, lazy } from "react";
import { checkboxChoices, optionChoices, stateChoices } from "@/components/fields/choices";
import { Day } from "@/components/fields/day";
import { useMissingValues } from "@/components/fields/use-missing-values";
import { type BuiltInKind, PANEL_FIELDS } from "@/lib/tracker/fields/built-in";
import { type Field, type Kind, type Values, inputName, valueOf } from "@/lib/tracker/fields/field";
import type { OfferedState } from "@/lib/tracker/tickets/offers";
import { changeTicketAction } from "../../actions";
import { InlineInput } from "./inline-input";
import { PersonPicker } from "./person-picker";
import { Picker } from "./picker";
import type { PanelShape } from "./shape";
import { PanelTags } from "./tags";
import type { Save } from "./use-saved";

// Only a project that uses optional or custom fields loads their editors.
const OptionalEditor = lazy(async () => ({
  default: (await import("./optional-field")).OptionalEditor,
}));
const CustomFields = lazy(async () => ({
  default: (await import("./custom-fields")).CustomFields,
}));

interface Panel {
  ticketId: number;
  /** Null for a guest. */
  projectId: number | null;
  closed: boolean;
  /** The states to choose from. Left out for someone who may not change states. */
  states?: OfferedState[];
}

interface PanelFieldsProps extends Panel {
  /** The ticket's values, by key. */
  values: object;
  /** The keys of the fields that the person may change. */
  editable: string[];
  shape?: PanelShape;
}

/** Each field is saved by itself, at once, and goes back to its old value if that is refused. */
export function PanelFields({ values, editable, shape, ...panel }: PanelFieldsProps): ReactNode {
  const [dialog, sendOrAsk] = useMissingValues();
  const editorOf = <K extends BuiltInKind>(field: Field<K>): ReactNode => {
    const save: Save<unknown> = editable.includes(field.key)
      ? (value) =>
          sendOrAsk({
            ids: [panel.ticketId],
            send: (more) =>
              changeTicketAction(panel.ticketId, { [inputName(field)]: value, ...more }),
          })
      : undefined;
    return (
      <Fragment key={field.key}>
        {EDITORS[field.kind](valueOf(field, values), field, save, panel)}
      </Fragment>
    );
  };
  const optional = (...kinds: Kind[]): ReactNode =>
    shape?.optional
      .filter(({ field }) => kinds.includes(field.kind))
      .map((row) => <OptionalEditor key={row.field.key} {...row} {...panel} />);
  return (
    <>
      <dl className="grid grid-cols-[5rem_minmax(0,1fr)] items-center gap-y-1 [&>dt]:text-muted">
        {optional("type")}
        {PANEL_FIELDS.filter(({ kind }) => kind !== "tags" && kind !== "checkbox").map(editorOf)}
        {optional("milestone", "estimate")}
        {PANEL_FIELDS.filter(({ kind }) => kind === "checkbox").map(editorOf)}
      </dl>
      {PANEL_FIELDS.filter(({ kind }) => kind === "tags").map(editorOf)}
      {shape && shape.rows.length > 0 && <CustomFields rows={shape.rows} {...panel} />}
      {dialog}
    </>
  );
}

type Editor<K extends Kind> = (
  value: Values[K],
  field: Field<K>,
  save: Save<unknown>,
  panel: Panel,
) => ReactNode;

const EDITORS: { [K in BuiltInKind]: Editor<K> } = {
  text: (text, { label }, save) => (
    <InlineInput
      label={label}
      value={text ?? ""}
      show={(shown) => <span className="truncate">{shown}</span>}
      save={save}
    />
  ),
  // An input would drop the line breaks, so a long text is changed in the edit form.
  long_text: (text, { label }) => (
    <InlineInput
      label={label}
      value={text ?? ""}
      show={(shown) => <span className="whitespace-pre-wrap">{shown}</span>}
      save={undefined}
    />
  ),
  date: (day, field, save, { closed }) => (
    <InlineInput
      type="date"
      max="9999-12-31"
      label={field.label}
      value={day ?? ""}
      show={(shown) => <Day field={field} day={shown} closed={closed} />}
      save={save && ((typed) => save(typed || null))}
    />
  ),
  // Someone who may not change it sees a ticked checkbox as a badge under the title.
  checkbox: (checked, field, save) =>
    save && (
      <Picker
        label={field.menuLabel}
        value={checked}
        choices={checkboxChoices(field)}
        save={save}
      />
    ),
  select: (value, field, save) => (
    <Picker label={field.label} value={value} choices={optionChoices(field)} save={save} />
  ),
  person: (person, { label }, save, { projectId }) => (
    <PersonPicker {...{ label, person, projectId, save }} />
  ),
  state: (state, { label }, save, { states }) => (
    <Picker label={label} value={state.id} choices={stateChoices(states ?? [state])} save={save} />
  ),
  tags: (tags, _field, save, { ticketId, projectId }) => (
    <PanelTags ticketId={ticketId} projectId={projectId} tags={tags} editable={Boolean(save)} />
  ),
};
