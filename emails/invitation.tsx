import { Text } from "@react-email/components";
import type { ReactNode } from "react";
import { Action, Layout } from "./layout";

export interface InvitationProps {
  /** For example: "Ada invited you to the project Website". */
  headline: string;
  url: string;
  days: number;
}

export function Invitation({ headline, url, days }: InvitationProps): ReactNode {
  return (
    <Layout footnote="If you do not want to join, ignore this mail.">
      <Text>{headline}.</Text>
      <Text>
        Accept with the account that has this address, or create one on the way. The link works
        once, for {days} days.
      </Text>
      <Action url={url}>See the invitation</Action>
    </Layout>
  );
}
