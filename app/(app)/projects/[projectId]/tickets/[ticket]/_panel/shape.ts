import { FEW_OPTIONS } from "@/components/fields/choices";
import type { References } from "@/lib/platform/markdown/page";
import {
  type CustomField,
  type CustomValues,
  type Field,
  type Values,
  isCustom,
  valueOf,
} from "@/lib/tracker/fields/field";
import { type OptionalKind, optionalFields } from "@/lib/tracker/fields/optional";
import { optionOf } from "@/lib/tracker/fields/text";
import { mayChange } from "@/lib/tracker/tickets/offers";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { textView } from "../../../../../_text/text-view";

/** The optional and the custom fields in a ticket's side panel. */
export interface PanelShape {
  optional: OptionalRow[];
  rows: CustomRow[];
}

export interface OptionalRow<K extends OptionalKind = OptionalKind> {
  field: Field<K>;
  value: Values[K];
  editable: boolean;
}

export interface CustomRow {
  field: CustomField;
  /** This field's value alone, for `valueOf`. It has none if the value is not set. */
  ticket: { fields: CustomValues };
  editable: boolean;
  /** The field has too many options to send with every page. `AllOptions` fetches the others. */
  partial?: boolean;
  /** A long text, rendered. */
  html?: string;
}

/** Someone who may not change the fields gets only those that are set, without their other choices. */
export function panelShape(
  ticket: TicketDetails,
  changeable: Field[],
  references: References,
): PanelShape {
  const custom = changeable.filter(isCustom);
  const editable = custom.length > 0;
  const rows = (editable ? custom : ticket.customFields).map((field): CustomRow => {
    const { key } = field.custom;
    const value = valueOf(field, ticket);
    const isLong = field.kind === "long_text";
    const partial = "options" in field && field.options.length > FEW_OPTIONS.select;
    return {
      field: editable && !partial ? field : withOnly(field, [value].flat()),
      partial,
      ticket: { fields: Object.hasOwn(ticket.fields, key) ? { [key]: value } : {} },
      editable,
      ...(isLong && { html: textView(String(value), { references, files: [] }).html }),
    };
  });

  const optional = optionalFields(changeable, ticket).map((field) => ({
    field,
    value: valueOf(field, ticket),
    editable: mayChange(field, ticket),
  }));
  return { rows, optional };
}

function withOnly(field: CustomField, held: unknown[]): CustomField {
  if (!("options" in field)) return field;
  const options = held
    .filter((name) => typeof name === "string")
    .map((name) => optionOf(field, name) ?? { value: name, label: name });
  return { ...field, options };
}
