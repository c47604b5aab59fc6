import { MailOpen } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty";
import { Pagination } from "@/components/ui/pagination";
import { listIncoming } from "@/lib/channels/inbound/queries";
import { load } from "@/lib/channels/web/load";
import { IncomingRows } from "../incoming-rows";
import { MailPage } from "../mail-page";

export const metadata: Metadata = { title: "Received - Mail - Admin" };

export default async function ReceivedPage({
  searchParams,
}: PageProps<"/admin/mail/received">): Promise<ReactNode> {
  const { page } = await searchParams;
  const { mails, paging } = await load((user) => listIncoming(user, "accepted", page));
  return (
    <MailPage tab="Received">
      <IncomingRows mails={mails} label="Received messages" />
      {mails.length === 0 && (
        <EmptyState icon={MailOpen} title="Nothing has come in">
          Mail that becomes a comment or a ticket is listed here for 90 days, with its original.
        </EmptyState>
      )}
      <Pagination paging={paging} path="/admin/mail/received" />
    </MailPage>
  );
}
