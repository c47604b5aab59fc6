import type { ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { Link } from "@/components/ui/link";
import { ROW_LINK, Row } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { paths } from "@/lib/channels/web/paths";
import { paging } from "@/lib/platform/input/paging";
import { counted } from "@/lib/platform/text/humanize";
import type { TopicView } from "@/lib/tracker/topics/queries";

export function TopicRow({ topic }: { topic: TopicView }): ReactNode {
  const { subject, postCount, lastPost } = topic;
  return (
    <Row>
      <div className="min-w-0 flex-1 basis-72">
        <Link href={paths.topic(topic)} dir="auto" className={ROW_LINK}>
          {subject}
        </Link>
      </div>
      <div className="flex min-w-0 items-center gap-3 text-[13px] text-muted md:w-[22rem]">
        <span className="shrink-0 tabular-nums md:w-16">{counted(postCount, "post")}</span>
        {lastPost && (
          <Link
            href={paths.post(topic, paging(1, postCount).pages, lastPost.id)}
            className="relative flex min-h-6 min-w-0 flex-1 items-center gap-1.5 hover:text-ink"
          >
            <Avatar person={lastPost.author} />
            <span className="sr-only">Last post by </span>
            <span className="flex-1 truncate">{lastPost.author?.name ?? "Ticketee"}</span>{" "}
            <Time at={lastPost.createdAt} />
          </Link>
        )}
      </div>
    </Row>
  );
}
