import { blockedSenders } from "@/db/schema";
import { defineJournal } from "@/lib/core/journal";

/** History calls a block by its number, so that it holds no address. */
export const blockJournal = defineJournal(blockedSenders, {
  type: "blocked_sender",
  lineReaders: "admins",
  identifier: ({ id }) => `#${id}`,
  secrets: ["sender"],
  project: (block) => block.projectId,
});
