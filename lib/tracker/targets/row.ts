import type { RequestRow, TargetName, Ticket } from "@/db/schema";
import type { WorkingHours } from "@/lib/platform/time/working-hours";
import { type History, type TargetClock, type Targets, UNTIMED, clockOf } from "./clock";
import type { Past } from "./past";
import type { PublicComment } from "./public-comments";

export type NewRow = Omit<RequestRow, "dueAt" | "warnAt">;

/** All that a ticket's row in `requests` follows from. */
export interface Facts {
  ticket: Pick<Ticket, "id" | "projectId" | "createdAt" | "importedAt" | "requesterId">;
  openedByTeam: boolean;
  comments: PublicComment[];
  past: Past;
  hours: WorkingHours;
  /** Undefined while the project's desk is off. */
  targets: Targets | undefined;
  stored: RequestRow | null;
  warned: TargetName[];
}

export function rowOf(facts: Facts, now: number): NewRow {
  const { ticket, openedByTeam, comments, stored } = facts;
  const timed = !openedByTeam || ticket.requesterId !== null;
  const clock = clockOf(historyOf(facts), facts.hours, facts.targets);
  const { answer, close } = timed ? clock : { answer: UNTIMED, close: UNTIMED };
  const judged = (earlier: number[] = [], team: boolean): number[] => [
    ...new Set([...earlier, ...comments.flatMap(({ id, byTeam }) => (byTeam === team ? id : []))]),
  ];
  return {
    id: ticket.id,
    projectId: ticket.projectId,
    openedAt: ticket.createdAt,
    openedByTeam,
    timed,
    teamCommentIds: judged(stored?.teamCommentIds, true),
    outsideCommentIds: judged(stored?.outsideCommentIds, false),
    waitingFor: timed || comments.some(({ byTeam }) => !byTeam) ? clock.waitingFor : null,
    waitingSince: new Date(clock.waitingSince),
    answeredAt: toDate(clock.answeredAt),
    closedAt: toDate(clock.closedAt),
    answerSeconds: toSeconds(answer.took),
    closeSeconds: toSeconds(close.took),
    answerStatus: answer.status,
    closeStatus: close.status,
    answerDueAt: toDate(answer.running?.dueAt),
    closeDueAt: toDate(close.running?.dueAt),
    answerWarnAt: warningTime(facts, "answer", answer, now),
    closeWarnAt: warningTime(facts, "close", close, now),
  };
}

function historyOf({ ticket, openedByTeam, comments, past }: Facts): History {
  const word = (byTeam: boolean) => ({ lastWord: byTeam ? "team" : "requester" }) as const;
  const words = comments.map(({ at, byTeam }) => ({ at, ...word(byTeam) }));
  return {
    opened: { at: +ticket.createdAt, trashed: false, ...past.began, ...word(openedByTeam) },
    events: [...words, ...past.events].sort((a, b) => a.at - b.at),
  };
}

/**
 * A target that is found to have passed already gets no warning, or a new target would bring one for
 * every old ticket. But a warning that was due, and has not gone out yet, is still owed. Nor is
 * there one that was due before the ticket was imported.
 */
function warningTime(
  { ticket, hours, stored, warned }: Facts,
  target: TargetName,
  { running }: TargetClock,
  now: number,
): Date | null {
  if (!running || warned.includes(target)) return null;
  if (ticket.importedAt && running.warnFrom <= +ticket.importedAt) return null;
  const [warnAt, dueAt] = [stored?.[`${target}WarnAt`], stored?.[`${target}DueAt`]];
  const owed = warnAt && dueAt && Math.min(+warnAt, +dueAt) <= now;
  if (running.dueAt <= now && !owed) return null;
  return new Date(hours.next(Math.max(running.warnFrom, now)));
}

function toDate(time: number | null | undefined): Date | null {
  return typeof time === "number" ? new Date(time) : null;
}

function toSeconds(duration: number | null): number | null {
  return duration === null ? null : Math.round(duration / 1000);
}
