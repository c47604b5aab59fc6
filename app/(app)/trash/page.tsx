import { Trash2 } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { EmptyState } from "@/components/ui/empty";
import { Page } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { Row, RowEnd, RowText, Rows } from "@/components/ui/rows";
import { Tabs } from "@/components/ui/tabs";
import { Time } from "@/components/ui/time";
import { requireUser } from "@/lib/channels/web/current-user";
import { withQuery } from "@/lib/channels/web/paths";
import { humanize } from "@/lib/platform/text/humanize";
import { messageKind } from "@/lib/tracker/messages/kinds";
import { messageLabel } from "@/lib/tracker/messages/label";
import { listTrash } from "@/lib/tracker/trash/queries";
import { TRASH_KINDS } from "@/lib/tracker/trash/sources";
import { NoteBadge } from "../_conversation/note-look";
import { purgeAction, restoreAction } from "./actions";

export const metadata: Metadata = { title: "Trash" };

const PURGED_CONTENT = {
  ticket: "The ticket, its comments, its files and its history",
  comment: "The comment, its files and its earlier versions",
  topic: "The topic, its posts, their files and its history",
  post: "The post, its files and its earlier versions",
  file: "The file, its previews and its earlier versions",
  time_entry: "The time entry and its earlier versions",
  milestone: "The milestone and its history, but not its tickets,",
  project: "The project, and every ticket, comment, topic, file and piece of history in it,",
};

export default async function TrashPage({ searchParams }: PageProps<"/trash">): Promise<ReactNode> {
  const user = await requireUser();
  const query = await searchParams;
  const kinds = TRASH_KINDS.filter((kind) => user.admin || kind !== "project");
  const kind = kinds.find((name) => name === query.kind) ?? "ticket";
  const { items, counts, paging } = await listTrash(user, kind, query.page);
  const noun = humanize(kind).toLowerCase();
  // Many people never log time or plan.
  const tabs = kinds.filter(
    (name) => !["time_entry", "milestone"].includes(name) || name === kind || counts[name] > 0,
  );

  return (
    <Page title="Trash" description="What you may restore. It stays here until an admin purges it.">
      <Tabs
        label="Kinds"
        tabs={tabs.map((name) => ({
          label: name === "time_entry" ? "Time" : `${humanize(name)}s`,
          href: withQuery("/trash", { kind: name }),
          current: name === kind,
          count: counts[name],
        }))}
      />
      {items.length > 0 ? (
        <Rows aria-label="Deleted">
          {items.map(({ type, id, name, place, inNote, deletedAt, deletedBy }) => (
            <Row key={id}>
              <RowText
                title={
                  <span className="line-clamp-2">
                    {messageKind(type) ? messageLabel(name, 160) : name}
                  </span>
                }
              >
                {inNote && (
                  <>
                    <NoteBadge />{" "}
                  </>
                )}
                Deleted {place && `from ${place} `}by {deletedBy ?? "Ticketee"}{" "}
                <Time at={deletedAt} />
              </RowText>
              <RowEnd>
                <ActionButton size="small" action={restoreAction.bind(null, { type, id })}>
                  Restore
                </ActionButton>
                {user.admin && (
                  <ConfirmButton
                    size="small"
                    action={purgeAction.bind(null, { type, id })}
                    question={`Purge this ${noun} for good?`}
                    consequence={`${PURGED_CONTENT[type]} will be removed. This cannot be undone.`}
                    confirm="Purge"
                  >
                    Purge
                  </ConfirmButton>
                )}
              </RowEnd>
            </Row>
          ))}
        </Rows>
      ) : (
        <EmptyState
          icon={Trash2}
          title={`No deleted ${kind === "time_entry" ? "time" : `${kind}s`}`}
        >
          A deleted {noun} can be restored from here, whole, by anyone who may delete it.
        </EmptyState>
      )}
      <Pagination paging={paging} path="/trash" query={{ kind }} />
    </Page>
  );
}
