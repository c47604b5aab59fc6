"use client";

import { type ReactNode } from "react";
import {
  assigneeChoices,
  priorityChoices,
  stateChoices,
  visibilityChoices,
} from "@/components/tickets/choices";
import { Avatar } from "@/components/ui/avatar";
import type { StateSummary } from "@/lib/tracker/states/queries";
import type { TicketDetails } from "@/lib/tracker/tickets/queries";
import { changeTicketAction } from "../../actions";
import { DuePicker } from "./due-picker";
import { OtherPeople } from "./other-people";
import { Picker } from "./picker";
import type { Save } from "./use-saved";

interface PanelFieldsProps {
  ticket: Pick<TicketDetails, "id" | "state" | "assignee" | "priority" | "dueOn" | "confidential">;
  /** Left out for someone who may not choose among them. */
  states?: StateSummary[];
  /** The project whose people can be assigned. Left out likewise. */
  peopleOf?: number;
  editable: boolean;
  /** May make the ticket confidential, and back. */
  concealable: boolean;
}

/** Stands for an imported assignee who has no account. No user has this id. */
const KEPT_NAME = 0;

/** Each field is saved by itself, at once, and goes back if it is refused. */
export function PanelFields({
  ticket,
  states,
  peopleOf,
  editable,
  concealable,
}: PanelFieldsProps): ReactNode {
  const saver = (field: string, allowed: unknown): Save<unknown> =>
    allowed ? (value) => changeTicketAction(ticket.id, { [field]: value }) : undefined;
  const keptName = ticket.assignee?.id === null && {
    value: KEPT_NAME,
    label: ticket.assignee.name,
    icon: <Avatar person={ticket.assignee} />,
  };

  return (
    <dl className="grid grid-cols-[4.5rem_minmax(0,1fr)] items-center gap-y-1 [&>dt]:text-muted">
      <Picker
        label="State"
        value={ticket.state.id}
        choices={stateChoices(states ?? [ticket.state])}
        save={saver("stateId", states)}
      />
      <Picker
        label="Assignee"
        value={keptName ? KEPT_NAME : (ticket.assignee?.id ?? null)}
        choices={[...(keptName ? [keptName] : []), ...assigneeChoices([], ticket.assignee)]}
        further={(onPick) =>
          peopleOf && (
            <OtherPeople projectId={peopleOf} except={ticket.assignee?.id} onPick={onPick} />
          )
        }
        save={saver("assigneeId", peopleOf)}
      />
      <Picker
        label="Priority"
        value={ticket.priority}
        choices={priorityChoices}
        save={saver("priority", editable)}
      />
      <DuePicker
        value={ticket.dueOn}
        closed={ticket.state.closed}
        save={saver("dueOn", editable)}
      />
      {concealable && (
        <Picker
          label="Visibility"
          value={ticket.confidential}
          choices={visibilityChoices}
          save={saver("confidential", true)}
        />
      )}
    </dl>
  );
}
