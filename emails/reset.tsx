import { Text } from "@react-email/components";
import type { ReactNode } from "react";
import { Action, Layout } from "./layout";
import type { LinkProps } from "./link-props";

export function Reset({ url, hours }: LinkProps): ReactNode {
  return (
    <Layout footnote="If you did not ask for this, ignore this mail. Your password stays as it is.">
      <Text>
        Someone asked for a new password for your Ticketee account. The link works once, for {hours}{" "}
        hours.
      </Text>
      <Action url={url}>Change my password</Action>
    </Layout>
  );
}
