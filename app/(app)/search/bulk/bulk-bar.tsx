"use client";

import { LoaderCircle, X } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { useAction } from "@/components/actions/use-action";
import { useMissingValues } from "@/components/fields/use-missing-values";
import { useJson } from "@/components/requests/use-json";
import { Button } from "@/components/ui/button";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import type { Action } from "@/lib/core/permissions/actions";
import { counted } from "@/lib/platform/text/humanize";
import type { BulkChoices } from "@/lib/tracker/bulk/choices";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { singleKeysOn } from "../../_keyboard/keys";
import { bulkEditAction } from "./actions";
import { BulkField } from "./bulk-field";
import { BulkFields, BulkOptional } from "./bulk-fields";
import { BulkMove } from "./bulk-move";
import { BulkParent } from "./bulk-parent";

interface BulkBarProps {
  projectId?: number;
  selected: number[];
  setAll(checked: boolean): void;
}

export function BulkBar({ projectId, selected, setAll }: BulkBarProps): ReactNode {
  const { answer } = useJson<BulkChoices>(paths.choices(projectId));
  const [pending, run] = useAction();
  const [dialog, sendOrAsk] = useMissingValues();
  // Typed text is kept here because a dialog unmounts while its change is pending, and that may fail.
  const [typed, setTyped] = useState<Record<string, string>>({});
  const may = (action: Action): boolean => Boolean(answer?.actions.includes(action));
  const tickets = counted(selected.length, "ticket");

  const apply = async (change: object, ids = selected): ActionResult => {
    const failure = await bulkEditAction(ids, change);
    if (!failure) setAll(false);
    return failure;
  };

  const handlers: Omit<ComponentProps<typeof BulkFields>, "field"> = {
    selected,
    onChoose: (ids, change) => run(() => apply(change, ids)),
    save: (ids, change) => apply(change, ids),
  };

  return (
    <div
      role="group"
      aria-label="Selected tickets"
      aria-busy={pending || answer === undefined}
      aria-keyshortcuts="b"
      className="floating sticky bottom-20 z-20 mx-auto mt-3 flex w-fit flex-wrap items-center gap-1.5 p-2"
    >
      <p aria-live="polite" className="pl-1 font-medium">
        {selected.length} selected
      </p>
      {singleKeysOn() && (
        <kbd
          title="Press b to come here"
          className="rounded border bg-sunken px-1.5 font-sans text-xs text-muted max-md:hidden"
        >
          b
        </kbd>
      )}
      <Button size="small" look="quiet" onClick={() => setAll(true)}>
        Select all
      </Button>
      {(pending || answer === undefined) && (
        <LoaderCircle role="img" aria-label="Working" className="animate-spin" />
      )}
      {answer === null && <p className="text-danger">The choices could not be loaded.</p>}
      {answer && !pending && (
        <>
          {TICKET_FIELDS.filter((field) => field.bulk && field.rights.change.every(may)).map(
            (field) => (
              <BulkField
                key={field.key}
                field={field}
                choices={answer}
                projectId={projectId}
                tickets={tickets}
                typed={typed[field.key] ?? ""}
                onType={(text) => setTyped({ ...typed, [field.key]: text })}
                selected={selected}
                apply={(change) =>
                  run(() =>
                    sendOrAsk({ ids: selected, send: (more) => apply({ ...change, ...more }) }),
                  )
                }
              />
            ),
          )}
          {may("edit tickets") &&
            answer.optional.map((field) => (
              <BulkOptional key={field.key} field={field} {...handlers} />
            ))}
          {may("edit tickets") && answer.hasFields && <BulkFields {...handlers} />}
          {may("edit tickets") && <BulkParent {...{ projectId, selected, apply }} />}
          {may("edit tickets") && answer.projects.length > 0 && (
            <BulkMove
              selected={selected}
              projects={answer.projects}
              move={(ids, to) => run(() => apply({ projectId: to }, ids))}
            />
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
      {dialog}
    </div>
  );
}
