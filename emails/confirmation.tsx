import { Text } from "@react-email/components";
import type { ReactNode } from "react";
import { Action, Layout } from "./layout";
import type { LinkProps } from "./link-props";

export function Confirmation({ url, hours }: LinkProps): ReactNode {
  return (
    <Layout footnote="If you did not sign up, ignore this mail.">
      <Text>
        Confirm that this address is yours, and you will be signed in to Ticketee. The link works
        once, for {hours} hours.
      </Text>
      <Action url={url}>Confirm my account</Action>
    </Layout>
  );
}
