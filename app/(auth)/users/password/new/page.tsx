import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NoMailNotice } from "@/components/mail/no-mail-notice";
import { AuthLinks } from "../../../auth-links";
import { Card } from "../../../card";
import { RequestLinkForm } from "../../link-forms";
import { requestResetAction } from "../actions";

const title = "Forgot your password?";

export const metadata: Metadata = { title };

export default function ForgotPasswordPage(): ReactNode {
  return (
    <Card title={title} footer={<AuthLinks to={["sign_in", "sign_up"]} />}>
      <NoMailNotice>An admin can give you a new password.</NoMailNotice>
      <RequestLinkForm action={requestResetAction} submit="Send reset link" />
    </Card>
  );
}
