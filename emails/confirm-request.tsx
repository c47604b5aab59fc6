import { Text } from "@react-email/components";
import type { ReactNode } from "react";
import { DeskLayout } from "./desk-layout";
import { Action } from "./layout";
import type { LinkProps } from "./link-props";

export interface ConfirmRequestProps extends LinkProps {
  deskName: string;
}

export function ConfirmRequest({ url, hours, deskName }: ConfirmRequestProps): ReactNode {
  return (
    <DeskLayout
      name={deskName}
      footnote="If you did not fill in our form, ignore this mail. Nothing more will happen."
    >
      <Text>
        A request was sent through our form with this address. We get it once you have confirmed it.
        The link works for {hours} hours.
      </Text>
      <Action url={url}>Confirm my request</Action>
    </DeskLayout>
  );
}
