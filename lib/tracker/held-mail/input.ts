import * as z from "zod";
import { id } from "@/lib/platform/input/fields";
import { PAGE_SIZE } from "@/lib/platform/input/paging";

export const heldFilter = z.object({
  status: z.enum(["waiting", "discarded"], "must be waiting or discarded").default("waiting"),
});

export const heldIds = z.object({
  ids: z.array(id()).min(1, "can't be empty").max(PAGE_SIZE, `can't be more than ${PAGE_SIZE}`),
});

export const discardInput = z.object({
  block: z
    .enum(["address", "domain"], "must be address or domain")
    .optional()
    .describe("Also blocks the sender, and discards what else waits from them."),
});

export const releaseInput = z.object({
  as: z
    .enum(["ticket", "comment"], "must be ticket or comment")
    .optional()
    .describe("By default a comment if it has a `ticket_id`, and otherwise a new ticket."),
});
