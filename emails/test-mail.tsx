import { Text } from "@react-email/components";
import type { ReactNode } from "react";
import { Layout } from "./layout";

export function TestMail({ appUrl }: { appUrl: string }): ReactNode {
  return (
    <Layout footnote="An admin asked for this mail. There is nothing to do.">
      <Text>Mail from Ticketee at {appUrl} reaches you.</Text>
    </Layout>
  );
}
