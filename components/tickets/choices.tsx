import { CircleDashed, Lock, Users } from "lucide-react";
import { Avatar } from "@/components/ui/avatar";
import type { Choice } from "@/components/ui/choice-menu";
import type { StateSummary } from "@/lib/tracker/states/queries";
import { humanize } from "@/lib/platform/text/humanize";
import type { Named } from "@/lib/tracker/tickets/imported";
import { PRIORITIES } from "@/lib/tracker/tickets/priorities";
import type { Person } from "@/lib/accounts/users/queries";
import { PriorityIcon } from "./priority-icon";
import { StateIcon } from "./state-badge";

// What a ticket's fields can be set to, for the forms, the side panel, the board and the bulk bar.

export const priorityChoices: Choice<string>[] = PRIORITIES.map((priority) => ({
  value: priority,
  label: humanize(priority),
  icon: <PriorityIcon priority={priority} />,
}));

export const visibilityChoices: Choice<boolean>[] = [
  { value: false, label: "Whole project", icon: <Users className="text-muted" /> },
  { value: true, label: "Confidential", icon: <Lock className="text-warning" /> },
];

const NOBODY = {
  value: null,
  label: "Nobody",
  icon: <CircleDashed className="size-5 p-px text-muted" strokeWidth={1.5} />,
};

export function stateChoices(states: StateSummary[]): Choice<number>[] {
  return states.map((state) => ({
    value: state.id,
    label: state.name,
    icon: <StateIcon state={state} />,
  }));
}

/** The present assignee stays on the list even when they could no longer be chosen. */
export function assigneeChoices(people: Person[], present?: Named | null): Choice<number | null>[] {
  const kept = present?.id && !people.some(({ id }) => id === present.id) ? [present] : [];
  return [NOBODY, ...[...kept, ...people].map(personChoice)];
}

export function personChoice(person: Named): Choice<number | null> {
  return { value: person.id, label: person.name, icon: <Avatar person={person} /> };
}
