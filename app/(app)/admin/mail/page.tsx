import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { listIncoming } from "@/lib/channels/inbound/queries";
import { load } from "@/lib/channels/web/load";
import { listOutgoing } from "@/lib/ops/mail/outgoing";
import { IncomingRows } from "./incoming-rows";
import { MailPage } from "./mail-page";
import { OutgoingRows } from "./outgoing-rows";
import { TestForm } from "./test-form";

export const metadata: Metadata = { title: "Mail - Admin" };

export default async function MailStatusPage({
  searchParams,
}: PageProps<"/admin/mail">): Promise<ReactNode> {
  const { page, of } = await searchParams;
  const [outgoing, refused] = await Promise.all([
    load((user) => listOutgoing(user, of === "refused" ? 1 : page)),
    load((user) => listIncoming(user, "refused", of === "refused" ? page : 1)),
  ]);

  return (
    <MailPage tab="Status">
      <Section
        title="Outgoing"
        description={
          outgoing.mails.length > 0
            ? "What is waiting to be sent, and what failed."
            : "Nothing is waiting, and nothing has failed."
        }
      >
        <OutgoingRows mails={outgoing.mails} />
        <Pagination paging={outgoing.paging} path="/admin/mail" />
      </Section>
      <Section
        title="Refused on the way in"
        description={
          refused.mails.length > 0
            ? "These made no comment and no ticket. Their senders were not told."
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
