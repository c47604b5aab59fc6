import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { Section } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { listIncoming } from "@/lib/channels/inbound/queries";
import { listBounces } from "@/lib/channels/mail/bounces/queries";
import { load } from "@/lib/channels/web/load";
import { listOutgoing } from "@/lib/ops/mail/outgoing";
import { counted } from "@/lib/platform/text/humanize";
import { BounceRows } from "../../_bounces/bounce-rows";
import { discardAllMailAction } from "./actions";
import { DelayAlert } from "./delay-alert";
import { IncomingRows } from "./incoming-rows";
import { MailPage } from "./mail-page";
import { OutgoingRows } from "./outgoing-rows";
import { PollAlert } from "./poll-alert";
import { TestForm } from "./test-form";

export const metadata: Metadata = { title: "Mail - Admin" };

export default async function MailStatusPage({
  searchParams,
}: PageProps<"/admin/mail">): Promise<ReactNode> {
  const { page, of } = await searchParams;
  const [outgoing, bounced, refused] = await Promise.all([
    load((user) => listOutgoing(user, of === "refused" || of === "bounces" ? 1 : page)),
    load((user) => listBounces(user, of === "bounces" ? page : 1)),
    load((user) => listIncoming(user, "refused", of === "refused" ? page : 1)),
  ]);
  const { total, lastId } = outgoing.summary;

  return (
    <MailPage tab="Status">
      <PollAlert />
      <Section
        title="Outgoing"
        description={
          outgoing.mails.length > 0
            ? "What is waiting to be sent, and what failed."
            : "Nothing is waiting, and nothing has failed."
        }
      >
        <div className="space-y-4">
          <DelayAlert summary={outgoing.summary} />
          <OutgoingRows mails={outgoing.mails} />
          <Pagination paging={outgoing.paging} path="/admin/mail" />
          {total > 1 && (
            <ConfirmButton
              action={discardAllMailAction.bind(null, lastId)}
              question={`Discard ${counted(total, "mail")}?`}
              consequence="None of them will be sent. Whoever waits for a link or an invitation will need a new one."
              confirm="Discard All"
            >
              Discard All
            </ConfirmButton>
          )}
        </div>
      </Section>
      {bounced.bounces.length > 0 && (
        <Section
          title="Bounces"
          description="Mail did not reach these addresses. Ticketee keeps writing to them."
        >
          <BounceRows bounces={bounced.bounces} withAddress />
          <Pagination paging={bounced.paging} path="/admin/mail" query={{ of: "bounces" }} />
        </Section>
      )}
      <Section
        title="Refused on the way in"
        description={
          refused.mails.length > 0
            ? "These made no comment and no ticket. A known person is told once if they can mend the cause. What a help desk holds is kept on its Held tab."
            : "No message has been refused."
        }
      >
        <IncomingRows mails={refused.mails} label="Refused messages" />
        <Pagination paging={refused.paging} path="/admin/mail" query={{ of: "refused" }} />
      </Section>
      <Section title="Send a test" description="It goes through the same queue as any other mail.">
        <TestForm />
      </Section>
    </MailPage>
  );
}
