import { Text } from "@react-email/components";
import type { ReactNode } from "react";
import { Action, Layout } from "./layout";

/** A page must not reveal that an address has an account, but a mail to its owner may. */
export function AddressInUse({ resetUrl }: { resetUrl: string }): ReactNode {
  return (
    <Layout footnote="If that was not you, ignore this mail. Nothing has changed.">
      <Text>
        Someone tried to use this address for another Ticketee account, but it has one already. If
        you do not know its password, you can choose a new one.
      </Text>
      <Action url={resetUrl}>Reset my password</Action>
    </Layout>
  );
}
