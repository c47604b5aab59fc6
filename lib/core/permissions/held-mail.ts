import { type SQL, sql } from "drizzle-orm";
import { heldMails } from "@/db/schema";
import type { Viewer } from "./viewer";
import { inProjectOf } from "./visibility";

/** A condition on `held_mails`. They show their senders' addresses, so they are for the team. */
export function heldMailVisibleTo(viewer: Viewer): SQL {
  const { projectId, confidential } = heldMails;
  return sql`(${inProjectOf(projectId, viewer, "view internal")}
    and (not ${confidential} or ${inProjectOf(projectId, viewer, "view confidential")}))`;
}
