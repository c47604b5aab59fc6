import type { Actor } from "@/lib/core/permissions";
import { closeMilestone } from "@/lib/tracker/milestones/close";
import { createMilestone } from "@/lib/tracker/milestones/create";
import { updateProject } from "@/lib/tracker/projects/update";
import { type When, workingDay } from "../clock";
import type { Scene, Stage } from "../stage";

/** The ferry's admin plans it: a launch, a sprint that is over, and one that is half gone. */
export const FERRY_SETUP: Scene[] = [
  { at: "14d 09:25", by: "ben", play: turnOnPlanning },
  milestone(
    "14d 09:30",
    "Launch",
    [null, 15],
    "Tickets go on sale, first to **island residents**.",
  ),
  milestone("14d 09:35", "Sprint 1", [-14, -5], "A passenger can choose a sailing and pay for it."),
  milestone("5d 15:00", "Sprint 2", [-4, 5], "The crew can check tickets at the gangway."),
  { at: "5d 16:30", by: "ben", play: carryOver },
];

async function turnOnPlanning(stage: Stage, ben: Actor): Promise<void> {
  const projectId = stage.idOf("project", "ferry");
  await updateProject.within(stage.tx, ben, projectId, { estimateUnit: "hours", tracksTime: true });
}

/** In working days from today. */
type Days = [start: number | null, due: number];

function milestone(at: When, name: string, days: Days, description: string): Scene {
  const play: Scene["play"] = async (stage, ben) => {
    const [startOn, dueOn] = days.map((offset) =>
      offset === null ? null : workingDay(offset, stage.now),
    );
    const input = { name, description, startOn, dueOn };
    const made = await createMilestone.within(stage.tx, ben, stage.idOf("project", "ferry"), input);
    stage.remember("milestone", name, made);
  };
  return { at, by: "ben", play };
}

function carryOver(stage: Stage, ben: Actor): Promise<unknown> {
  return closeMilestone.within(stage.tx, ben, stage.idOf("milestone", "Sprint 1"), {
    carryTo: stage.idOf("milestone", "Sprint 2"),
  });
}
