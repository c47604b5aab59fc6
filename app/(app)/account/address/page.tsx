import { MailCheck, MailX } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { INVALID_LINK } from "@/lib/accounts/auth/links";
import { readMailedLink } from "@/lib/accounts/auth/mailed-links";
import { requireUser } from "@/lib/channels/web/current-user";
import { firstValue } from "@/lib/channels/web/paths";
import { confirmNewAddressAction } from "../actions";

export const metadata: Metadata = { title: "New address - Account" };

export default async function NewAddressPage({
  searchParams,
}: PageProps<"/account/address">): Promise<ReactNode> {
  const user = await requireUser();
  const token = firstValue((await searchParams).token);
  const link = await readMailedLink("new address", token);

  if (link?.user.id !== user.id) {
    const backLink = <ButtonLink href="/account">Go to your account</ButtonLink>;
    return (
      <EmptyState icon={MailX} heading="h1" title={INVALID_LINK} action={backLink}>
        It works only for the account that asked for it.
      </EmptyState>
    );
  }

  const confirm = (
    <ActionButton look="primary" action={confirmNewAddressAction.bind(null, token)}>
      Confirm my address
    </ActionButton>
  );
  return (
    <EmptyState icon={MailCheck} heading="h1" title="Confirm your new address" action={confirm}>
      You will sign in with {link.email}, and get your mail there.
    </EmptyState>
  );
}
