import { Fragment, type ReactNode } from "react";
import { Time } from "@/components/ui/time";
import type { ShownTarget, ShownTargets } from "@/lib/tracker/targets/column";
import { TARGET_LABELS, TARGET_NAMES, formatWorkingTime } from "@/lib/tracker/targets/words";

export function PanelTargets({ targets }: { targets: ShownTargets }): ReactNode {
  return (
    <div role="group" aria-label="Targets" className="mt-3 border-t pt-3">
      <dl className="grid grid-cols-[5rem_minmax(0,1fr)] gap-y-2">
        {TARGET_NAMES.map(
          (name) =>
            targets[name] && (
              <Fragment key={name}>
                <dt className="whitespace-nowrap text-muted">{TARGET_LABELS[name]}</dt>
                <dd className="ps-2">
                  <Status {...targets[name]} />
                </dd>
              </Fragment>
            ),
        )}
      </dl>
    </div>
  );
}

function Status({ status, dueAt, seconds }: ShownTarget): ReactNode {
  const due = dueAt !== null && <Time at={new Date(dueAt)} />;
  const took = seconds !== null && formatWorkingTime(seconds);
  switch (status) {
    case "running":
      return <>Due {due}</>;
    case "late":
      return <span className="font-medium text-danger">Late: due {due}</span>;
    case "paused":
      return "Paused until the requester answers";
    case "met":
      return `Met in ${took}`;
    case "missed":
      return <span className="text-danger">Missed{took && `: took ${took}`}</span>;
  }
}
