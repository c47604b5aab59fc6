import type { SQL } from "drizzle-orm";
import { savedReplies } from "@/db/schema";
import type { Viewer } from "./viewer";
import { inProjectOf } from "./visibility";

/** A condition on `saved_replies`, deleted or not. They and their history are for the project's team. */
export function savedReplyKnownTo(viewer: Viewer): SQL {
  return inProjectOf(savedReplies.projectId, viewer, "view internal");
}
