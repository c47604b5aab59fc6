import type { Metadata } from "next";
import type { ReactNode } from "react";
import { INVALID_LINK } from "@/lib/accounts/auth/links";
import { readMailedLink } from "@/lib/accounts/auth/mailed-links";
import { firstValue } from "@/lib/channels/web/paths";
import { AuthLinks } from "../../../auth-links";
import { Card } from "../../../card";
import { ResetForm } from "../../link-forms";
import { resetAction } from "../actions";

const title = "Change your password";

export const metadata: Metadata = { title };

export default async function ResetPasswordPage({
  searchParams,
}: PageProps<"/users/password/edit">): Promise<ReactNode> {
  const token = firstValue((await searchParams).token);
  const link = await readMailedLink("reset", token);
  if (!link)
    return (
      <Card
        title={title}
        lead={INVALID_LINK}
        footer={<AuthLinks to={["sign_in", "password/new"]} />}
      />
    );

  return (
    <Card title={title} lead={`This signs ${link.email} out of every other device.`}>
      <ResetForm action={resetAction.bind(null, token)} />
    </Card>
  );
}
