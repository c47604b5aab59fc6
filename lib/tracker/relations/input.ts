import * as z from "zod";
import { flag, id } from "@/lib/platform/input/fields";

export const parentInput = z.object({
  parentId: id().nullable().describe("The ticket of which this one is a sub-ticket."),
});

export const closeChildrenInput = z.object({
  closeChildren: flag()
    .optional()
    .describe("If the ticket ends up closed, also close the open sub-tickets below it."),
});
