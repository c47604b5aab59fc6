"use server";

import { act } from "@/lib/channels/web/act";
import type { ActionResult, Undoable } from "@/lib/channels/web/results";
import { calendarDay } from "@/lib/platform/time/format";
import { deleteTime } from "@/lib/tracker/time/delete";
import { printDuration } from "@/lib/tracker/time/duration";
import { logTime } from "@/lib/tracker/time/log";
import { updateTime } from "@/lib/tracker/time/update";

export async function logTimeAction(ticketId: number, values: unknown, key: string): ActionResult {
  return act(async (user) => {
    const { minutes, spentOn, entryId } = await logTime.once(key, user, ticketId, values);
    const notice = `${printDuration(minutes)} has been logged for ${calendarDay(spentOn)}.`;
    return { notice, undo: undoing(entryId) };
  });
}

export async function updateTimeAction(id: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { entryId } = await updateTime(user, id, values);
    return { notice: "Time entry has been updated.", undo: undoing(entryId) };
  });
}

export async function deleteTimeAction(id: number): ActionResult {
  return act(async (user) => ({
    notice: "Time entry has been deleted.",
    undo: { type: "time_entry", ...(await deleteTime(user, id)) },
  }));
}

function undoing(entryId: number | undefined): Undoable | undefined {
  return entryId ? { type: "entry", id: entryId } : undefined;
}
