import { Text } from "@react-email/components";
import type { ReactNode } from "react";
import { Action, Layout } from "./layout";
import type { LinkProps } from "./link-props";

export function NewAddress({ url, hours }: LinkProps): ReactNode {
  return (
    <Layout footnote="If you did not ask for this, ignore this mail.">
      <Text>
        Confirm that this is the new address of your Ticketee account. You will need to be signed
        in. The link works once, for {hours} hours.
      </Text>
      <Action url={url}>Confirm my address</Action>
    </Layout>
  );
}
