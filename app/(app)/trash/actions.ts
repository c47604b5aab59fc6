"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult, Restorable, Trashed } from "@/lib/channels/web/results";
import type { Actor } from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { peek } from "@/lib/platform/input/parse";
import { humanize } from "@/lib/platform/text/humanize";
import { restoreComment } from "@/lib/tracker/comments/restore";
import { updateField } from "@/lib/tracker/custom-fields/update";
import { purgeFile } from "@/lib/tracker/files/purge";
import { restoreFile } from "@/lib/tracker/files/restore";
import { undoDiscard } from "@/lib/tracker/held-mail/discard";
import { revertEntry } from "@/lib/tracker/history/revert";
import { restoreMilestone } from "@/lib/tracker/milestones/delete";
import { purgeMilestone } from "@/lib/tracker/milestones/purge";
import { undoneReport } from "@/lib/tracker/milestones/report";
import { restorePost } from "@/lib/tracker/posts/restore";
import { restoreProject } from "@/lib/tracker/projects/restore";
import { restoreSavedReply } from "@/lib/tracker/saved-replies/delete";
import { restoreSharedSearch } from "@/lib/tracker/shared-searches/restore";
import { restoreTicket } from "@/lib/tracker/tickets/restore";
import { restoreTime } from "@/lib/tracker/time/restore";
import { restoreTopic } from "@/lib/tracker/topics/restore";
import {
  purgeComment,
  purgePost,
  purgeProject,
  purgeTicket,
  purgeTime,
  purgeTopic,
} from "@/lib/tracker/trash/purge";
import { restoreType } from "@/lib/tracker/types/remove";

const VERBS = [
  { type: "ticket", restore: restoreTicket, purge: purgeTicket },
  { type: "comment", restore: restoreComment, purge: purgeComment },
  { type: "topic", restore: restoreTopic, purge: purgeTopic },
  { type: "post", restore: restorePost, purge: purgePost },
  { type: "file", restore: restoreFile, purge: purgeFile },
  { type: "time_entry", restore: restoreTime, purge: purgeTime },
  { type: "milestone", restore: restoreMilestone, purge: purgeMilestone },
  { type: "project", restore: restoreProject, purge: purgeProject },
];

/** What a toast can bring back, though the trash does not list it. */
const UNLISTED = [
  { type: "shared_search", restore: restoreSharedSearch },
  { type: "saved_reply", restore: restoreSavedReply },
  { type: "type", restore: restoreType },
  {
    type: "field",
    restore: (user: Actor, id: number) => updateField(user, id, { archived: false }),
  },
];

export async function restoreAction(item: Restorable): ActionResult {
  return act(async (user) => {
    if (peek(item, "type") === "entry") {
      const { undone } = await revertEntry(user, item.id);
      return undone ? undoneReport(undone) : { notice: "The change has been undone." };
    }
    if (peek(item, "type") === "discard") {
      await undoDiscard(user, item.id);
      return { notice: "The change has been undone." };
    }
    const unlisted = UNLISTED.find(({ type }) => type === peek(item, "type"));
    await (unlisted ?? verbsFor(item)).restore(user, item.id);
    return { notice: `${humanize(item.type)} has been restored.` };
  });
}

export async function purgeAction(item: Trashed): ActionResult {
  return act(async (user) => {
    await verbsFor(item).purge(user, item.id);
    return { notice: `${humanize(item.type)} has been purged.` };
  });
}

function verbsFor(item: Restorable): (typeof VERBS)[number] {
  const verbs = VERBS.find(({ type }) => type === peek(item, "type"));
  if (!verbs) throw new NotFound("item");
  return verbs;
}
