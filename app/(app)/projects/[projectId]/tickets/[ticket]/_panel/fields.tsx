"use client";

import { clsx } from "clsx";
import { ChevronsUpDown, LoaderCircle } from "lucide-react";
import { type ComponentProps, type ReactNode, useOptimistic, useState } from "react";
import { useAction } from "@/components/actions/use-action";
import {
  assigneeChoices,
  priorityChoices,
  stateChoices,
  visibilityChoices,
} from "@/components/tickets/choices";
import { Avatar } from "@/components/ui/avatar";
import { Button } from "@/components/ui/button";
import { type Choice, ChoiceMenu } from "@/components/ui/choice-menu";
import { DueDate } from "@/components/ui/time";
import type { StateSummary } from "@/lib/states/queries";
import type { TicketDetails } from "@/lib/tickets/queries";
import type { ActionResult } from "@/lib/web/results";
import { changeTicketAction } from "../../actions";
import { OtherPeople } from "./other-people";

interface SidePanelProps {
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

type Save<Value> = ((value: Value) => ActionResult) | undefined;

/** Each field is saved by itself, at once, and goes back if it is refused. */
export function SidePanel({
  ticket,
  states,
  peopleOf,
  editable,
  concealable,
}: SidePanelProps): ReactNode {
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

interface PickerProps<Value> {
  label: string;
  value: Value;
  choices: Choice<Value>[];
  further?(onPick: (choice: Choice<Value>) => void): ReactNode;
  save: Save<Value>;
}

function Picker<Value>({ label, value, choices, further, save }: PickerProps<Value>): ReactNode {
  const [shown, pending, choose] = useSaved(value, save);
  const [picked, setPicked] = useState<Choice<Value>>();
  const pick = (choice: Choice<Value>): void => {
    setPicked(choice);
    choose(choice.value);
  };
  const choice = choices.find((choice) => choice.value === shown) ?? picked;
  const face = (
    <>
      {choice?.icon}
      <span className={clsx("truncate", shown === null && "text-muted")}>{choice?.label}</span>
    </>
  );

  return (
    <>
      <dt>{label}</dt>
      <dd>
        {save ? (
          <ChoiceMenu choices={choices} value={shown} onChoose={choose} further={further?.(pick)}>
            <Opener aria-label={`${label}: ${choice?.label}`} pending={pending}>
              {face}
            </Opener>
          </ChoiceMenu>
        ) : (
          <span className={FACE}>{face}</span>
        )}
      </dd>
    </>
  );
}

function DuePicker({
  value,
  closed,
  save,
}: {
  value: string | null;
  closed: boolean;
  save: Save<string | null>;
}): ReactNode {
  const [shown, pending, choose] = useSaved(value, save);
  const [editing, setEditing] = useState<boolean>();
  const face = shown ? (
    <DueDate day={shown} closed={closed} />
  ) : (
    <span className="text-muted">None</span>
  );

  return (
    <>
      <dt>Due date</dt>
      <dd>
        {!save && <span className={FACE}>{face}</span>}
        {save && !editing && (
          <Opener pending={pending} autoFocus={editing === false} onClick={() => setEditing(true)}>
            <span className="sr-only">Due date:</span> <span className="truncate">{face}</span>
          </Opener>
        )}
        {editing && (
          <form
            className="flex flex-wrap gap-1.5"
            onKeyDown={({ key }) => key === "Escape" && setEditing(false)}
            onSubmit={(event) => {
              event.preventDefault();
              choose(String(new FormData(event.currentTarget).get("day")) || null);
              setEditing(false);
            }}
          >
            <input
              name="day"
              type="date"
              aria-label="Due date"
              max="9999-12-31"
              defaultValue={shown ?? ""}
              autoFocus
              className="control"
            />
            <Button type="submit" size="small" look="primary">
              Save
            </Button>
            <Button size="small" look="quiet" onClick={() => setEditing(false)}>
              Cancel
            </Button>
          </form>
        )}
      </dd>
    </>
  );
}

const FACE = "flex h-8 w-full items-center gap-2 rounded-md px-2 text-left";

function Opener({
  pending,
  children,
  ...button
}: ComponentProps<"button"> & { pending: boolean }): ReactNode {
  const Icon = pending ? LoaderCircle : ChevronsUpDown;
  return (
    <button type="button" className={`${FACE} hover:bg-hover`} {...button}>
      {children}
      <Icon className={clsx("ml-auto size-3.5 text-muted", pending && "animate-spin")} />
    </button>
  );
}

function useSaved<Value>(
  stored: Value,
  save: Save<Value>,
): [shown: Value, pending: boolean, choose: (value: Value) => void] {
  const [shown, show] = useOptimistic(stored);
  const [pending, run] = useAction();
  const choose = (value: Value): void =>
    run(async () => {
      show(value);
      return save?.(value);
    });
  return [shown, pending, choose];
}
