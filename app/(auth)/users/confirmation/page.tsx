import type { Metadata } from "next";
import type { ReactNode } from "react";
import { INVALID_LINK } from "@/lib/accounts/auth/links";
import { readReceipt } from "@/lib/accounts/auth/receipt-cookie";
import { readConfirmation } from "@/lib/accounts/users/confirm";
import { firstValue } from "@/lib/channels/web/paths";
import { AuthLinks } from "../../auth-links";
import { Card } from "../../card";
import { ConfirmForm } from "../link-forms";
import { confirmAction } from "./actions";

const title = "Confirm your account";

export const metadata: Metadata = { title };

export default async function ConfirmationPage({
  searchParams,
}: PageProps<"/users/confirmation">): Promise<ReactNode> {
  const token = firstValue((await searchParams).token);
  const account = await readConfirmation(token, await readReceipt());
  if (!account) {
    return (
      <Card
        title={title}
        lead={INVALID_LINK}
        footer={<AuthLinks to={["sign_in", "confirmation/new"]} />}
      />
    );
  }

  const { email, ...form } = account;
  return (
    <Card title={title} lead={`You will be signed in as ${email}.`}>
      <ConfirmForm action={confirmAction.bind(null, token)} {...form} />
    </Card>
  );
}
