"use server";

import { restoreComment } from "@/lib/comments/restore";
import { NotFound } from "@/lib/errors";
import { purgeFile } from "@/lib/files/purge";
import { restoreFile } from "@/lib/files/restore";
import { peek } from "@/lib/input/parse";
import { restorePost } from "@/lib/posts/restore";
import { restoreProject } from "@/lib/projects/restore";
import { humanize } from "@/lib/text/humanize";
import { restoreTicket } from "@/lib/tickets/restore";
import { restoreTopic } from "@/lib/topics/restore";
import { purgeComment, purgePost, purgeProject, purgeTicket, purgeTopic } from "@/lib/trash/purge";
import { act } from "@/lib/web/act";
import type { ActionResult, Trashed } from "@/lib/web/results";

const VERBS = [
  { type: "ticket", restore: restoreTicket, purge: purgeTicket },
  { type: "comment", restore: restoreComment, purge: purgeComment },
  { type: "topic", restore: restoreTopic, purge: purgeTopic },
  { type: "post", restore: restorePost, purge: purgePost },
  { type: "file", restore: restoreFile, purge: purgeFile },
  { type: "project", restore: restoreProject, purge: purgeProject },
];

export async function restoreAction(item: Trashed): ActionResult {
  return act(async (user) => {
    await verbsFor(item).restore(user, item.id);
    return { notice: `${humanize(item.type)} has been restored.` };
  });
}

export async function purgeAction(item: Trashed): ActionResult {
  return act(async (user) => {
    await verbsFor(item).purge(user, item.id);
    return { notice: `${humanize(item.type)} has been purged.` };
  });
}

function verbsFor(item: Trashed): (typeof VERBS)[number] {
  const verbs = VERBS.find(({ type }) => type === peek(item, "type"));
  if (!verbs) throw new NotFound("item");
  return verbs;
}
