import * as z from "zod";
import { flag, id } from "@/lib/platform/input/fields";
import { valuesInput } from "@/lib/tracker/fields/values/input";
import { RELATION_KINDS } from "./kinds";

export const parentInput = z.object({
  parentId: id().nullable().describe("The ticket of which this one is a sub-ticket."),
});

export const closeChildrenInput = z.object({
  closeChildren: flag()
    .optional()
    .describe("If the ticket ends up closed, also close the open sub-tickets below it."),
});

export const relationInput = z.object({
  kind: z
    .enum(RELATION_KINDS, `must be one of ${RELATION_KINDS.join(", ")}`)
    .describe("As it reads from this ticket."),
  ticketId: id().describe("The other ticket."),
  fields: valuesInput
    .optional()
    .describe("Custom values for a duplicate, if the state that closes it requires any."),
});
