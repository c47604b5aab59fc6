import { History } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import type { Milestone } from "@/db/schema";
import { paths } from "@/lib/channels/web/paths";
import { calendarDay } from "@/lib/platform/time/format";
import { whyNoSuchDay } from "@/lib/platform/time/no-such-day";
import type { NoLookBack } from "@/lib/tracker/milestones/history/look-back";

interface NoSuchDayProps {
  milestone: Milestone;
  answer: NoLookBack;
  typed: string | undefined;
}

/** Says why there is nothing to show for a day, and offers one for which there is. */
export function NoSuchDay({
  milestone,
  answer: { problem, life },
  typed,
}: NoSuchDayProps): ReactNode {
  const cause = whyNoSuchDay(typed);
  const first = { label: "Show its first day", day: life.firstDay };
  const today = { label: "Show today", day: life.today };
  const { title, text, offer } = {
    unreadable: {
      title: `That is not a valid day${cause ? ` (${cause})` : ""}`,
      text: `Choose one above, or write it like ${life.today}.`,
      offer: first,
    },
    before: {
      title: "Its history starts later",
      text: `This milestone was created on ${calendarDay(life.firstDay)}.`,
      offer: first,
    },
    future: {
      title: "That day is still to come",
      text: `Today is ${calendarDay(life.today)} in your time zone, ${life.zone}.`,
      offer: today,
    },
    trashed: {
      title: "It was in the trash then",
      text: "This milestone had been deleted at the end of that day, and was restored later.",
      offer: today,
    },
  }[problem];

  return (
    <EmptyState
      icon={History}
      title={title}
      action={
        <ButtonLink href={paths.pastMilestone(milestone, offer.day)}>{offer.label}</ButtonLink>
      }
    >
      {text}
    </EmptyState>
  );
}
