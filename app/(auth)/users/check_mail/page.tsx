import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NoMailNotice } from "@/components/mail/no-mail-notice";
import { AuthLinks } from "../../auth-links";
import { Card } from "../../card";

export const metadata: Metadata = { title: "Check your mail" };

export default function CheckMailPage(): ReactNode {
  return (
    <Card
      title="Check your mail"
      lead="Please confirm your account with the link that we have sent to your address. It signs you in."
      footer={<AuthLinks to={["sign_in", "confirmation/new"]} />}
    >
      <NoMailNotice>An admin can confirm your account.</NoMailNotice>
    </Card>
  );
}
