import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/tabs";
import { load } from "@/lib/channels/web/load";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { QUEUES, type Queue, countQueues } from "@/lib/tracker/desks/queues";
import { countHeld } from "@/lib/tracker/held-mail/queries";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";

/** It holds the new and the late tickets too, so nobody is overlooked. */
export const FIRST_QUEUE: Queue = "waiting";

const LABELS: Record<Queue, string> = {
  unanswered: "New",
  waiting: "Waiting for us",
  answered: "Waiting for them",
  late: "Late",
};

export function queuePath(projectId: number, queue: Queue): string {
  return withQuery(paths.desk(projectId), { queue: queue === FIRST_QUEUE ? null : queue });
}

export async function QueueTabs({
  project,
  current,
}: {
  project: ProjectDetails;
  current: Queue | "held";
}): Promise<ReactNode> {
  const [counts, count] = await load((user) =>
    Promise.all([countQueues(user, project), countHeld(user, project.id)]),
  );
  const tabs = QUEUES.map((queue) => ({
    label: LABELS[queue],
    href: queuePath(project.id, queue),
    current: queue === current,
    ...counts[queue],
  }));
  const held = {
    label: "Held",
    href: paths.heldMail(project.id),
    current: current === "held",
    count,
  };
  return <Tabs label="Queues" tabs={[...tabs, held]} />;
}
