import { Text } from "@react-email/components";
import type { ReactNode } from "react";
import { Action, Layout } from "./layout";

export interface KeptAsNoteProps {
  ticketId: number;
  url: string;
}

/** It quotes nothing of the ticket, which its reader may no longer see when it is sent. */
export function KeptAsNote({ ticketId, url }: KeptAsNoteProps): ReactNode {
  return (
    <Layout footnote="This is an automatic reply, and answers to it are not read.">
      <Text>
        Your reply to ticket #{ticketId} was kept as an internal note, and nobody outside has had
        it. It seemed to answer a note, or to hold parts of a mail that was meant for the team, in
        its text or in a file.
      </Text>
      <Text>If it was for the requester, open the ticket and send it from there.</Text>
      <Action url={url}>Open the note</Action>
    </Layout>
  );
}
