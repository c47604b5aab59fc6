import { clsx } from "clsx";
import { ChevronRight, History } from "lucide-react";
import type { ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { Name } from "@/components/ui/name";
import { OlderLink } from "@/components/ui/pagination";
import { Row, Rows } from "@/components/ui/rows";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import type { JournalEntry } from "@/lib/core/journal";
import { counted } from "@/lib/platform/text/humanize";
import type { EntryPage } from "@/lib/tracker/history/entries";
import { headlineOf } from "@/lib/tracker/history/headlines";
import { knownStates } from "@/lib/tracker/states/queries";
import { Byline } from "./byline";
import { Changes } from "./changes";
import { sentencesOf } from "./sentences";

/** One entry can have a thousand lines, as when options are pasted. Its own page shows them all. */
const MAX_LINES = 20;

interface EntryListProps extends EntryPage {
  path: string;
  /** Query parameters that the link to older entries keeps. */
  query?: Record<string, string | undefined>;
}

/** Entries about many records, newest first. */
export async function EntryList({
  entries,
  older,
  path,
  query,
}: EntryListProps): Promise<ReactNode> {
  if (entries.length === 0) {
    return (
      <EmptyState icon={History} title="No entries">
        Nothing that matches has been recorded.
      </EmptyState>
    );
  }

  const states = await load((user) => knownStates(user));
  return (
    <>
      <Rows aria-label="Entries">
        {entries.map((entry) => {
          const { verb, subject, excerpt, inNote, lines } = headlineOf(entry);
          const href = pageOf(entry);
          return (
            <Row key={entry.id} className="flex-nowrap items-start py-2.5">
              <Avatar person={entry.actor} />
              <div className="min-w-0 flex-1 space-y-1">
                <Byline entry={entry}>
                  {verb}{" "}
                  {href ? (
                    <Link href={href} className="hover:underline">
                      <Name>{subject}</Name>
                    </Link>
                  ) : (
                    <Name>{subject}</Name>
                  )}
                </Byline>
                {excerpt && (
                  <p
                    className={clsx(
                      "border-s-2 ps-2 text-[13px] text-muted",
                      inNote && "border-warning/60 bg-note",
                    )}
                  >
                    <bdi>{excerpt}</bdi>
                  </p>
                )}
                <Changes sentences={sentencesOf(entry, lines.slice(0, MAX_LINES), states)} />
                {lines.length > MAX_LINES && (
                  <Link href={paths.entry(entry.id)} className="quiet-link text-[13px] text-muted">
                    and {counted(lines.length - MAX_LINES, "more change")}
                  </Link>
                )}
              </div>
              <ButtonLink
                href={paths.entry(entry.id)}
                look="quiet"
                size="icon"
                aria-label="Details"
                title="Details"
                className="-my-1"
              >
                <ChevronRight />
              </ButtonLink>
            </Row>
          );
        })}
      </Rows>
      <OlderLink before={older} path={path} query={query} />
    </>
  );
}

function pageOf({ subject: { type, id }, action, projectId }: JournalEntry): string | undefined {
  if (action === "purge") return undefined;
  if (type === "topic" && projectId) return paths.topic({ id, projectId });
  if (type === "milestone" && projectId && action !== "delete")
    return paths.milestone({ id, projectId });
  return type === "ticket" ? `/tickets/${id}` : undefined;
}
