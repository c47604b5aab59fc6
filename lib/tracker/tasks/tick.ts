import { mutation } from "@/lib/core/mutation";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { withTick } from "@/lib/platform/markdown/tasks";
import { tickInput } from "./input";
import { type TextType, findTask, lockForEditing } from "./records";

export type { TextType };

/**
 * Ticks or unticks a text's task, counted from 1. Only that box is written, under the thread's lock,
 * so ticks that arrive together are all kept.
 */
export const tickTask = mutation(
  async (tx, actor, type: TextType, id: Id, number: Id, input: unknown) => {
    const { text, save } = await lockForEditing(tx, actor, type, id);
    const { done, digest } = parse(tickInput, input);
    const task = findTask(text, number, digest);
    tx.journal.markAsHousekeeping();
    if (task.done !== done) await save(withTick(text, task, done));
  },
);
