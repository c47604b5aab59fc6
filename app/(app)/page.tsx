import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Live } from "@/components/live/live";
import { TicketRows } from "@/components/tickets/ticket-rows";
import { Link } from "@/components/ui/link";
import { Page } from "@/components/ui/page";
import { printCount } from "@/lib/platform/input/paging";
import { projectNames } from "@/lib/tracker/projects/queries";
import { firstTickets } from "@/lib/tracker/tickets/list";
import { hasSharedTickets } from "@/lib/tracker/tickets/shared";
import { requireUser } from "@/lib/channels/web/current-user";
import { paths } from "@/lib/channels/web/paths";

export const metadata: Metadata = { title: "My work" };

const SHOWN = 10;

const PARTS = [
  {
    title: "Assigned to me",
    search: "is:open assignee:me sort:priority",
    counted: true,
    none: "No open ticket is assigned to you.",
  },
  {
    title: "Due soon",
    search: "is:open watcher:me due:<=+7d sort:due",
    counted: true,
    none: "Nothing that you watch is due within a week.",
  },
  {
    title: "Recently updated",
    search: "watcher:me updated:>=-30d sort:updated",
    counted: false,
    none: "Tickets that you file, comment on or watch appear here when they change.",
  },
];

export default async function MyWorkPage(): Promise<ReactNode> {
  const user = await requireUser();
  // A newcomer has no work yet. The list of projects says why, and has their invitations.
  if ((await projectNames(user, 1)).length === 0 && !(await hasSharedTickets(user)))
    redirect("/projects");

  const parts = await Promise.all(
    PARTS.map(async (part) => ({
      ...part,
      ...(await firstTickets(user, part, SHOWN)),
    })),
  );

  return (
    <Page title="My work">
      <div className="space-y-7">
        {parts.map(({ title, search, none, tickets, more, total }) => (
          <section key={title} aria-label={title}>
            <div className="mb-2 flex items-baseline gap-2">
              <h2 className="font-semibold">{title}</h2>
              <span className="flex-1 text-muted tabular-nums">{total && printCount(total)}</span>
              {more && (
                <Link href={paths.search(null, search)} className="text-link">
                  Show all
                </Link>
              )}
            </div>
            {tickets.length > 0 ? (
              <TicketRows tickets={tickets} withProject />
            ) : (
              <p className="rounded-lg border border-dashed px-3 py-3 text-muted">{none}</p>
            )}
          </section>
        ))}
      </div>
      <Live />
    </Page>
  );
}
