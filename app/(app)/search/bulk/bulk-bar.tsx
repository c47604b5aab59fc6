"use client";

import { LoaderCircle, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { useAction } from "@/components/actions/use-action";
import { useJson } from "@/components/requests/use-json";
import { assigneeChoices, priorityChoices, stateChoices } from "@/components/tickets/choices";
import { Button } from "@/components/ui/button";
import { type Choice, ChoiceMenu } from "@/components/ui/choice-menu";
import { ConfirmButtons, ConfirmDialog } from "@/components/ui/confirm-dialog";
import type { BulkChoices } from "@/lib/tracker/bulk/choices";
import type { Action } from "@/lib/core/permissions/actions";
import { counted } from "@/lib/platform/text/humanize";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import { bulkEditAction } from "./actions";

interface BulkBarProps {
  projectId?: number;
  selected: number[];
  setAll(checked: boolean): void;
}

export function BulkBar({ projectId, selected, setAll }: BulkBarProps): ReactNode {
  const { answer } = useJson<BulkChoices>(paths.choices(projectId));
  const [pending, run] = useAction();
  // Here, because the dialog goes while a change is pending, and that may fail.
  const [names, setNames] = useState("");
  const may = (action: Action): boolean => Boolean(answer?.actions.includes(action));
  const tickets = counted(selected.length, "ticket");

  const apply = async (change: object): ActionResult => {
    const failure = await bulkEditAction(selected, change);
    if (!failure) setAll(false);
    return failure;
  };
  const menu = (label: string, field: string, choices: Choice<unknown>[]): ReactNode => (
    <ChoiceMenu
      choices={choices}
      value={undefined}
      onChoose={(value) => run(() => apply({ [field]: value }))}
    >
      <Button size="small">{label}</Button>
    </ChoiceMenu>
  );

  return (
    <div
      role="group"
      aria-label="Selected tickets"
      className="floating sticky bottom-20 z-20 mx-auto mt-3 flex w-fit flex-wrap items-center gap-1.5 p-2"
    >
      <p aria-live="polite" className="pl-1 font-medium">
        {selected.length} selected
      </p>
      <Button size="small" look="quiet" onClick={() => setAll(true)}>
        Select all
      </Button>
      {(pending || answer === undefined) && (
        <LoaderCircle role="img" aria-label="Working" className="animate-spin" />
      )}
      {answer === null && <p className="text-danger">The choices could not be loaded.</p>}
      {answer && !pending && (
        <>
          {may("change states") && menu("State", "stateId", stateChoices(answer.states))}
          {may("edit tickets") && menu("Assignee", "assigneeId", assigneeChoices(answer.people))}
          {may("edit tickets") && menu("Priority", "priority", priorityChoices)}
          {may("tag") && (
            <Tagging
              {...{ tickets, names, setNames }}
              apply={(change) => run(() => apply(change))}
            />
          )}
          {may("edit tickets") &&
            answer.projects.length > 0 &&
            menu(
              "Move",
              "projectId",
              answer.projects.map(({ id, name }) => ({ value: id, label: name })),
            )}
          {may("delete tickets") && (
            <ConfirmButton
              size="small"
              action={() => apply({ delete: true })}
              question={`Delete ${tickets}?`}
              consequence="They move to the trash, from where they can be restored whole."
            >
              Delete
            </ConfirmButton>
          )}
        </>
      )}
      <Button
        size="icon"
        look="quiet"
        aria-label="Clear the selection"
        onClick={() => setAll(false)}
      >
        <X />
      </Button>
    </div>
  );
}

interface TaggingProps {
  tickets: string;
  names: string;
  setNames(names: string): void;
  apply(change: object): void;
}

function Tagging({ tickets, names, setNames, apply }: TaggingProps): ReactNode {
  return (
    <ConfirmDialog
      trigger={<Button size="small">Tags</Button>}
      question={`Tag ${tickets}`}
      consequence="Separate names with commas. Their other tags stay."
    >
      <form
        className="space-y-4"
        onSubmit={(event) => {
          event.preventDefault();
          apply({ addTags: names });
        }}
      >
        <input
          aria-label="Tags"
          className="control"
          autoComplete="off"
          autoFocus
          value={names}
          onChange={({ target }) => setNames(target.value)}
        />
        <ConfirmButtons>
          <Button disabled={!names.trim()} onClick={() => apply({ removeTags: names })}>
            Remove
          </Button>
          <Button disabled={!names.trim()} type="submit" look="primary">
            Add
          </Button>
        </ConfirmButtons>
      </form>
    </ConfirmDialog>
  );
}
