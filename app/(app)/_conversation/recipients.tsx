import { useParams } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { useWatch } from "react-hook-form";
import { useJson } from "@/components/requests/use-json";
import { Alert } from "@/components/ui/alert";
import type { Names, Recipients as Answer } from "@/lib/channels/notifications/recipients";
import { ticketNumber, withQuery } from "@/lib/channels/web/paths";

const PAUSE_MS = 250;

interface RecipientsProps {
  internal: boolean;
  /** For an edit, which mails only those whom it newly mentions. */
  onlyWarning?: boolean;
  /** A new number asks again, since watchers come and go. */
  round?: number;
  /** At a help desk the form names the people outside too, so this says that it is about watchers. */
  atDesk?: boolean;
}

/** Who would be mailed about the comment in the form, and whom it mentions in vain. */
export function Recipients({ internal, onlyWarning, round, atDesk }: RecipientsProps): ReactNode {
  const { ticket } = useParams<{ ticket: string }>();
  const [text, stateId] = useWatch({ name: ["text", "stateId"] }) as [string?, number?];
  const mentions = useMentions(text ?? "");
  const query = { ticket: ticketNumber(ticket), internal: internal ? "1" : null, mentions, round };
  const { answer } = useJson<Answer>(withQuery("/recipients", query), Boolean(mentions));
  // An answer about the other kind would name the wrong people.
  const current = answer?.internal === internal ? answer : undefined;

  return (
    <div aria-live="polite" className="space-y-2 empty:hidden">
      {!onlyWarning && (
        <p className="text-xs text-muted">
          {atDesk && "Watchers: "}
          {current && mailedIn(current, Boolean(stateId), atDesk)}
          {!current &&
            (answer === null
              ? "Who will be mailed could not be checked."
              : "Checking who will be mailed…")}
        </p>
      )}
      {current && current.missed.length > 0 && (
        <Alert tone="warning">
          <p>
            {listOf(current.missed)} cannot see this {internal ? "internal note" : "ticket"}, and
            will not be notified.
          </p>
        </Alert>
      )}
    </div>
  );
}

function mailedIn(
  { internal, team, outside }: Answer,
  changesState: boolean,
  atDesk = false,
): string {
  const sentences = [
    team.total > 0 && `${namesIn(team)} will be mailed.`,
    outside.total > 0 && !internal && `Outside the team, ${namesIn(outside)} will be mailed.`,
    outside.total > 0 &&
      internal &&
      changesState &&
      `${namesIn(outside)} will be mailed about the state only.`,
  ];
  return sentences.filter(Boolean).join(" ") || `${atDesk ? "none" : "Nobody"} will be mailed.`;
}

function namesIn({ names, total }: Names): string {
  return listOf(total > names.length ? [...names, `${total - names.length} more`] : names);
}

function listOf(names: string[]): string {
  return new Intl.ListFormat("en-GB").format(names);
}

/** A text's mentions alone, which change less often than it and fit into a URL. The parser is loaded at the first @. */
function useMentions(text: string): string | undefined {
  const [mentions, setMentions] = useState("");
  const hasAny = text.includes("@");
  useEffect(() => {
    if (!hasAny) return;
    const timer = setTimeout(async () => {
      const parser = await import("@/lib/tracker/mentions/find").catch(() => undefined);
      if (parser) setMentions(parser.onlyMentions(text));
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text, hasAny]);
  return hasAny ? mentions : undefined;
}
