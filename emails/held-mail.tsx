import { Text } from "@react-email/components";
import type { ReactNode } from "react";
import { counted } from "@/lib/platform/text/humanize";
import { Action, Layout } from "./layout";

export interface HeldMailProps {
  projectName: string;
  count: number;
  url: string;
}

/** It quotes nothing of the held mail, which may be spam. */
export function HeldMailNotice({ projectName, count, url }: HeldMailProps): ReactNode {
  return (
    <Layout footnote="You are an admin of this project. You will not hear of each further mail.">
      <Text>
        The help desk of {projectName} holds {counted(count, "mail")} for review. Held mail stays
        until someone releases or discards it, and its sender has had no answer.
      </Text>
      <Action url={url}>Review held mail</Action>
    </Layout>
  );
}
