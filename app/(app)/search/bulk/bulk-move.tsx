import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { createPortal } from "react-dom";
import { useJson } from "@/components/requests/use-json";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { paths } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import type { BulkMovePreview } from "@/lib/tracker/bulk/move-preview";
import type { ProjectName } from "@/lib/tracker/projects/queries";
import { BulkMenu } from "./bulk-field";

interface BulkMoveProps {
  selected: number[];
  projects: ProjectName[];
  move(ids: number[], projectId: number): void;
}

interface Chosen {
  ids: number[];
  project: ProjectName;
}

/** The menu of projects. It asks before moving only if something does not apply there. */
export function BulkMove({ selected, projects, move }: BulkMoveProps): ReactNode {
  const [chosen, setChosen] = useState<Chosen>();
  return (
    <>
      <BulkMenu
        label="Move"
        choices={projects.map(({ id, name }) => ({ value: id, label: name }))}
        onChoose={(value) =>
          setChosen({ ids: selected, project: projects.find(({ id }) => id === value)! })
        }
      />
      {chosen && (
        <Question
          {...chosen}
          key={chosen.project.id}
          onClose={() => setChosen(undefined)}
          onMove={() => [setChosen(undefined), move(chosen.ids, chosen.project.id)]}
        />
      )}
    </>
  );
}

function Question({
  ids,
  project,
  onMove,
  onClose,
}: Chosen & { onMove(): void; onClose(): void }): ReactNode {
  const { answer } = useJson<BulkMovePreview>(paths.bulkMovePreview(ids, project.id));
  const harmless = Boolean(answer && Object.values(answer).flat().length === 0);
  const moveAtOnce = useEffectEvent(onMove);
  useEffect(() => {
    if (harmless) moveAtOnce();
  }, [harmless]);
  if (answer === undefined || harmless) return null;

  const title = `Move ${counted(ids.length, "ticket")} to ${project.name}?`;
  return createPortal(
    <Dialog label={title} onClose={onClose}>
      <div className="max-h-[82dvh] space-y-3 overflow-y-auto p-5 wrap-anywhere">
        <h2 className="text-base font-semibold">{title}</h2>
        {answer ? (
          <Losses {...answer} />
        ) : (
          <p>What applies in that project could not be checked.</p>
        )}
        <div className="flex gap-2 pt-1">
          <Button look="primary" onClick={onMove}>
            {ids.length === 1 ? "Move Ticket" : "Move Tickets"}
          </Button>
          {/* Closing a native dialog, unlike removing it, returns the focus to where it was. */}
          <Button look="quiet" onClick={(event) => event.currentTarget.closest("dialog")!.close()}>
            Cancel
          </Button>
        </div>
      </div>
    </Dialog>,
    document.body,
  );
}

function Losses({ states, types, values, cleared = [] }: BulkMovePreview): ReactNode {
  const on = (tickets: number): string => `on ${counted(tickets, "ticket")}`;
  const lines = [
    ...states.map(
      ({ from, to, tickets }) => `The state “${from}”, ${on(tickets)}. It becomes “${to}”.`,
    ),
    ...types.map(({ name, tickets }) => `The type “${name}”, ${on(tickets)}.`),
    ...cleared.map(({ label, tickets }) => `The ${label.toLowerCase()}, ${on(tickets)}.`),
    ...values.map(({ label, tickets }) => `The value of “${label}”, ${on(tickets)}.`),
  ];
  return (
    <>
      <p>These do not apply in that project:</p>
      <ul className="list-disc pl-5">
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      {types.length + values.length > 0 && (
        <p className="text-muted">Moving a ticket back restores its type and values.</p>
      )}
      {cleared.length > 0 && (
        <p className="text-muted">Only undoing the move restores a milestone or an estimate.</p>
      )}
    </>
  );
}
