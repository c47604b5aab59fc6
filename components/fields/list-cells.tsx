import { Fragment, type ReactNode } from "react";
import { TruncatedTags } from "@/components/tags/truncated-tags";
import { SumMark } from "@/components/tickets/link-marks";
import { StateBadge } from "@/components/tickets/state-badge";
import { Avatar } from "@/components/ui/avatar";
import { SpriteIcon } from "@/components/ui/sprite";
import { LISTED_FIELDS } from "@/lib/tracker/fields/built-in";
import { estimateText } from "@/lib/tracker/fields/estimate";
import { type Field, type Kind, type Values, valueOf } from "@/lib/tracker/fields/field";
import { PLANNING_FIELDS } from "@/lib/tracker/fields/planning-fields";
import { optionOf, textOf } from "@/lib/tracker/fields/text";
import { typeField } from "@/lib/tracker/fields/type-field";
import type { TicketRow } from "@/lib/tracker/tickets/list";
import { Day } from "./day";
import { Mark } from "./mark";
import { TypeIcon } from "./type-icon";

/** The fields that rows and cards have cells for. Custom values are shown by `ListedValues`. */
export const CELL_FIELDS: readonly Field[] = [typeField([]), ...LISTED_FIELDS, ...PLANNING_FIELDS];

/** The places that a list row and a board card have for values. */
type Slot = "state" | "type" | "flags" | "tags" | "details" | "marks" | "people";

/** A row of one project's list, a row that also names its project, or a card on the board. */
export type Layout = "row" | "row with project" | "card";

interface Listed extends Partial<Pick<TicketRow, "estimateUnit" | "estimateBelow">> {
  state: { closed: boolean };
  project: { id: number } | null;
}

/** What a row or a card shows of these fields, by slot. A title is not among them: it is the link. */
export function listCells(
  fields: readonly Field[],
  ticket: Listed,
  layout: Layout,
): Partial<Record<Slot, ReactNode[]>> {
  const slots: Partial<Record<Slot, ReactNode[]>> = {};
  const cellOf = <K extends Kind>(field: Field<K>): ReactNode =>
    CELLS[field.kind].show(valueOf(field, ticket), field, layout, ticket);
  for (const field of fields) {
    const cell = field.place === "panel" && cellOf(field);
    if (cell)
      (slots[CELLS[field.kind].slot] ??= []).push(<Fragment key={field.key}>{cell}</Fragment>);
  }
  return slots;
}

interface Cell<K extends Kind> {
  slot: Slot;
  show(value: Values[K], field: Field<K>, layout: Layout, ticket: Listed): ReactNode;
}

/** How many characters of tags each layout has room for. */
const TAG_CHARACTERS: Record<Layout, number> = { row: 28, "row with project": 23, card: 32 };

const TEXT = {
  slot: "details",
  show(_value: unknown, field: Field, _layout: Layout, ticket: Listed) {
    const text = textOf(field, ticket);
    return (
      text && (
        <span title={field.label} className="max-w-36 truncate">
          {text}
        </span>
      )
    );
  },
} as const;

const CELLS: { [K in Kind]: Cell<K> } = {
  text: TEXT,
  long_text: TEXT,
  url: TEXT,
  number: TEXT,
  multi_select: TEXT,
  milestone: {
    slot: "details",
    show: (milestone) =>
      milestone && (
        <span
          title={`Milestone: ${milestone.name}`}
          className="planning-mark max-w-36 min-w-0 shrink"
        >
          <SpriteIcon name="milestone" />
          <span className="sr-only">Milestone: </span>
          <bdi className="truncate">{milestone.name}</bdi>
        </span>
      ),
  },
  estimate: {
    slot: "details",
    show: (amount, { unit }, _layout, { estimateUnit = unit, estimateBelow }) => (
      <>
        {typeof amount === "number" && (
          <span title="Estimate" className="planning-mark">
            {estimateText(amount, estimateUnit)}
          </span>
        )}
        <SumMark sum={estimateBelow} of="its sub-tickets" />
      </>
    ),
  },
  type: {
    slot: "type",
    show: (type) =>
      type && (
        <span role="img" aria-label={type.name} title={type.name} className="ticket-type">
          <TypeIcon icon={type.icon} className="size-3.5" />
        </span>
      ),
  },
  date: {
    slot: "details",
    show: (day, field, _layout, { state }) =>
      day && !state.closed && <Day short field={field} day={day} />,
  },
  checkbox: {
    slot: "flags",
    show: (checked, { on, label }) => checked && <Mark inline look={on} label={label} />,
  },
  select: {
    slot: "marks",
    show(value, field) {
      const option = value !== field.default && optionOf(field, value);
      return (
        option && <Mark look={option} label={`${option.label} ${field.label.toLowerCase()}`} />
      );
    },
  },
  person: {
    slot: "people",
    show: (person, { prefix }, layout) =>
      layout === "card" ? (
        person && (
          <span
            role="img"
            aria-label={`${prefix} ${person.name}`}
            title={person.name}
            className="relative flex"
          >
            <Avatar person={person} />
          </span>
        )
      ) : (
        <PersonInRow person={person} named={layout === "row"} />
      ),
  },
  state: { slot: "state", show: (state) => <StateBadge state={state} /> },
  tags: {
    slot: "tags",
    show: (tags, _field, layout, { project }) => (
      <TruncatedTags
        tags={tags}
        room={TAG_CHARACTERS[layout]}
        searchIn={project?.id ?? null}
        className={layout === "card" ? "flex-wrap" : "ticket-tags"}
      />
    ),
  },
};

/** With `named`, the name is shown beside the avatar if the window is wide enough. */
function PersonInRow({ person, named }: { person: Values["person"]; named: boolean }): ReactNode {
  return (
    <span title={person?.name} className={named ? "ticket-assignee roomy:w-32" : "ticket-assignee"}>
      {person && (
        <>
          <Avatar person={person} />
          <span className={named ? "truncate max-roomy:sr-only" : "sr-only"}>{person.name}</span>
        </>
      )}
    </span>
  );
}
