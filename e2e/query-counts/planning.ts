import { system } from "@/lib/core/permissions";
import { closeMilestone } from "@/lib/tracker/milestones/close";
import { deleteMilestone } from "@/lib/tracker/milestones/delete";
import { aMilestone, aProject, aTicket, grant } from "@/test/factories";
import { relate } from "@/test/links";
import { someTime } from "@/test/time";

/** Projects with milestones, links and time for `member`. `managed` gets the deleted milestones. */
export async function preparePlanning(member, managed) {
  const planned = await aProject({ estimateUnit: "points" });
  await grant(member, planned, "view", "edit tickets");
  const [milestone, finished] = [
    await aMilestone(planned),
    await aMilestone(planned, { name: "0.9" }),
  ];
  await aTicket(planned, { milestoneId: finished.id });
  await closeMilestone(member, finished.id, { carryTo: milestone.id });

  const timed = await aProject({ tracksTime: true });
  await grant(member, timed, "view", "view internal");
  const timedTicket = await aTicket(timed);

  const epic = await aTicket(planned);

  async function addRows(round: number) {
    const { id } = await aMilestone(planned, { name: `Sprint ${round}` });
    for (const milestoneId of [id, milestone.id]) {
      const values = { milestoneId, estimate: round, dueOn: "2020-01-10", parentId: epic.id };
      await aTicket(planned, values);
    }
    const blocker = await aTicket(planned, { description: `This comes before #${epic.id}.` });
    await relate(blocker, "blocks", epic);
    await deleteMilestone(system, (await aMilestone(managed)).id);
    for (const worked of [timedTicket, await aTicket(timed)]) await someTime(worked, member);
  }

  return {
    addRows,
    params: {
      timed: timed.id,
      timedTicket: timedTicket.id,
      planned: planned.id,
      milestone: milestone.id,
      finished: finished.id,
      epic: epic.id,
    },
  };
}
