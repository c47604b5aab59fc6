import { clsx } from "clsx";
import type { Metadata } from "next";
import { type ReactNode, cache } from "react";
import { ButtonLink } from "@/components/ui/button";
import { ClockProvider } from "@/components/ui/time";
import { requestStartTime } from "@/lib/channels/web/current-user";
import { firstValue, paths, withQuery } from "@/lib/channels/web/paths";
import { currentLimits } from "@/lib/tracker/files/current-limits";
import { type Conversation, conversationOf } from "@/lib/tracker/requests/conversation";
import { DeskName, titled } from "../../frame";
import { Sheet } from "../../sheet";
import { AnswerForm } from "./answer-form";
import { MessageCard } from "./message-card";

type Props = PageProps<"/requests/[token]">;

const DEAD = "This link does not work";
const readOnce = cache(conversationOf);

async function read({ params, searchParams }: Props): Promise<Conversation | undefined> {
  return readOnce((await params).token, firstValue((await searchParams).page));
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  const conversation = await read(props);
  return conversation ? titled(`Request #${conversation.id}`, conversation.deskName) : titled(DEAD);
}

export default async function RequestPage(props: Props): Promise<ReactNode> {
  const conversation = await read(props);
  if (!conversation) return <DeadLink />;
  const { token } = await props.params;
  const { deskName, id, title, closed, opening, messages, page, earlier } = conversation;
  const pageLink = (number: number, label: string): ReactNode => (
    <p className="text-center">
      <ButtonLink href={withQuery(paths.request(token), { page: number > 1 ? number : null })}>
        {label}
      </ButtonLink>
    </p>
  );

  return (
    <ClockProvider serverNow={requestStartTime()} timeZone={null}>
      <DeskName name={deskName} />
      <header className="space-y-1.5 pt-2">
        <h1 dir="auto" className="text-xl font-semibold tracking-tight">
          {title}
        </h1>
        <p className="flex items-center gap-2 text-muted">
          <span
            className={clsx(
              "rounded-full border px-2.5 py-0.5 text-xs font-medium",
              !closed && "border-success/40 text-success",
            )}
          >
            {closed ? "Closed" : "Open"}
          </span>
          Request #{id}
        </p>
      </header>
      {(opening.text || opening.files.length > 0) && (
        <MessageCard message={opening} token={token} />
      )}
      {earlier > 0 && pageLink(page + 1, `Show earlier messages (${earlier.toLocaleString("en")})`)}
      {messages.map((message) => (
        <MessageCard key={message.id} message={message} token={token} />
      ))}
      {page > 1 && pageLink(page - 1, "Show later messages")}
      {/* Hidden and not removed, so that a look at earlier messages keeps what was typed. */}
      <div hidden={page > 1} className="rounded-xl border bg-canvas p-4 shadow-xs">
        <AnswerForm token={token} closed={closed} limits={currentLimits()} />
      </div>
      <p className="text-center text-xs text-muted">
        Anyone who has this page’s address can read it and answer in your name, so keep it to
        yourself.
      </p>
    </ClockProvider>
  );
}

function DeadLink(): ReactNode {
  return (
    <>
      <DeskName />
      <Sheet
        title={DEAD}
        lead="It may have been ended, or your mail program may have cut it short."
      >
        <p>
          Try the link in the latest mail that you got about your request, or reply to that mail.
        </p>
      </Sheet>
    </>
  );
}
