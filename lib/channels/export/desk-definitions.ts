import type { Actor } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { getDesk } from "@/lib/tracker/desks/queries";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";
import { listSavedReplies } from "@/lib/tracker/saved-replies/queries";
import { getTargets } from "@/lib/tracker/targets/settings";

type Project = Pick<ProjectDetails, "id" | "rights">;

/** The saved replies for the team, and the desk's settings and targets for the project's admins. */
export async function deskDefinitions(
  actor: Actor,
  project: Project,
  types: { id: number; name: string }[],
): Promise<object> {
  const { replies } = await listSavedReplies(actor, project.id);
  return {
    ...(replies.length > 0 && { saved_replies: replies.map(({ name, text }) => ({ name, text })) }),
    ...(project.rights.has("manage") && {
      ...(await settingsJson(actor, project, types)),
      ...(await targetsJson(actor, project)),
    }),
  };
}

async function settingsJson(
  actor: Actor,
  { id }: Project,
  types: { id: number; name: string }[],
): Promise<object> {
  const desk = await getDesk(actor, id).catch(NotFound.ignore);
  if (!desk) return {};
  return {
    desk: {
      public_address: desk.publicAddress,
      name: desk.name,
      has_form: desk.hasForm,
      type: types.find((type) => type.id === desk.typeId)?.name ?? null,
      sender_cap: desk.senderCap,
      project_cap: desk.projectCap,
      aliases: desk.aliases,
    },
  };
}

async function targetsJson(actor: Actor, { id }: Project): Promise<object> {
  const { stored, settings } = await getTargets(actor, id);
  if (!stored) return {};
  return {
    targets: {
      time_zone: settings.timeZone,
      hours: settings.hours,
      holidays: settings.holidays,
      answer_minutes: settings.answerMinutes,
      close_minutes: settings.closeMinutes,
    },
  };
}
