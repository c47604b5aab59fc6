import * as z from "zod";
import type { ShownTarget, ShownTargets } from "@/lib/tracker/targets/column";

const target = z
  .object({
    status: z
      .enum(["running", "late", "paused", "met", "missed"])
      .describe("`late` is a running target that has passed."),
    due_at: z.date().nullable().describe("Set while it is running or late."),
    seconds: z.int().nullable().describe("The working time that it took, once it has happened."),
  })
  .nullable();

export const targetsSchema = z
  .object({ answer: target, close: target })
  .optional()
  .describe(
    "Its response targets for the first answer and for closing. Left out if it has neither, for a guest, and with `at`.",
  );

export function presentTargets({ answer, close }: ShownTargets): z.output<typeof targetsSchema> {
  return { answer: answer && present(answer), close: close && present(close) };
}

function present({ status, dueAt, seconds }: ShownTarget): z.output<typeof target> {
  return { status, due_at: dueAt === null ? null : new Date(dueAt), seconds };
}
