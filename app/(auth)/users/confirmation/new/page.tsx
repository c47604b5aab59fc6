import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NoMailNotice } from "@/components/mail/no-mail-notice";
import { AuthLinks } from "../../../auth-links";
import { Card } from "../../../card";
import { RequestLinkForm } from "../../link-forms";
import { requestConfirmationAction } from "../actions";

const title = "Resend confirmation";

export const metadata: Metadata = { title };

export default function ResendConfirmationPage(): ReactNode {
  return (
    <Card title={title} footer={<AuthLinks to={["sign_in", "sign_up"]} />}>
      <NoMailNotice>An admin can confirm your account.</NoMailNotice>
      <RequestLinkForm action={requestConfirmationAction} submit="Resend confirmation link" />
    </Card>
  );
}
