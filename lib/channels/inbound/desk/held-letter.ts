import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { users } from "@/db/schema";
import { type HeldMailProps, HeldMailNotice } from "@/emails/held-mail";
import { isReachable } from "@/lib/channels/notifications/wants-mail";
import { paths } from "@/lib/channels/web/paths";
import { NotFound } from "@/lib/platform/errors";
import type { Letter } from "@/lib/platform/mail/letters";
import { settings } from "@/lib/platform/settings";
import { countHeld } from "@/lib/tracker/held-mail/queries";
import { getProject } from "@/lib/tracker/projects/queries";

export const heldLetter: Letter<HeldMailProps, { projectId: number; userId: number }> = {
  template: HeldMailNotice,
  subject: ({ projectName }) => `Mail is waiting for review in ${projectName}`,
  retryable: true,

  async load({ projectId, userId }) {
    const [user] = await db().select().from(users).where(eq(users.id, userId));
    if (!user || user.archivedAt || !isReachable(user)) return undefined;
    const reader = { id: user.id, admin: user.admin, via: "email" } as const;
    const project = await getProject(reader, projectId).catch(NotFound.ignore);
    const count = await countHeld(reader, projectId);
    if (!project || count === 0) return undefined;
    const url = settings().APP_URL + paths.heldMail(projectId);
    return { to: user.email!, props: { projectName: project.name, count, url } };
  },
};
