import { ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";
import { milestoneChoices } from "@/components/fields/milestone-choices";
import { typeChoices } from "@/components/fields/type-choices";
import { ButtonLink } from "@/components/ui/button";
import { paths } from "@/lib/channels/web/paths";
import { estimateText } from "@/lib/tracker/fields/estimate";
import { type Field, type Values, inputName } from "@/lib/tracker/fields/field";
import type { OptionalKind } from "@/lib/tracker/fields/optional";
import { readEstimate } from "@/lib/tracker/fields/read-estimate";
import { changeTicketAction } from "../../actions";
import { InlineInput } from "./inline-input";
import { Picker } from "./picker";
import type { OptionalRow } from "./shape";
import type { Save } from "./use-saved";

interface Place {
  ticketId: number;
  /** Null for a guest. */
  projectId: number | null;
}

/** The type, the milestone or the estimate. */
export function OptionalEditor<K extends OptionalKind>({
  field,
  value,
  editable,
  ticketId,
  projectId,
}: OptionalRow<K> & Place): ReactNode {
  const save: Save<unknown> = editable
    ? (next) => changeTicketAction(ticketId, { [inputName(field)]: next })
    : undefined;
  return EDITORS[field.kind](value, field, save, projectId);
}

const EDITORS: {
  [K in OptionalKind]: (
    value: Values[K],
    field: Field<K>,
    save: Save<unknown>,
    projectId: number | null,
  ) => ReactNode;
} = {
  type: (type, field, save) => (
    <Picker
      label={field.label}
      value={type?.id ?? null}
      choices={typeChoices(field, type)}
      save={save}
    />
  ),
  milestone: (milestone, field, save, projectId) => (
    <Picker
      label={field.label}
      value={milestone?.id ?? null}
      choices={milestoneChoices(field, milestone)}
      save={save}
      beside={
        milestone &&
        projectId && (
          <ButtonLink
            href={paths.milestone({ id: milestone.id, projectId })}
            look="quiet"
            size="icon"
            aria-label={`Go to ${milestone.name}`}
            title="Go to the milestone"
          >
            <ArrowUpRight className="size-3.5" />
          </ButtonLink>
        )
      }
    />
  ),
  estimate: (amount, { label, unit }, save) => (
    <InlineInput
      label={label}
      value={String(amount ?? "")}
      inputMode="decimal"
      autoComplete="off"
      placeholder={`In ${unit}`}
      show={(typed) => {
        const read = readEstimate(typed, unit);
        return typeof read === "number" ? estimateText(read, unit) : typed;
      }}
      save={save && ((typed) => save(readEstimate(typed, unit)))}
    />
  ),
};
