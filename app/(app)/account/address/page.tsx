import { MailCheck, MailX } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { DEAD_LINK } from "@/lib/accounts/auth/links";
import { readMailedLink } from "@/lib/accounts/auth/mailed-links";
import { requireUser } from "@/lib/channels/web/current-user";
import { single } from "@/lib/channels/web/paths";
import { confirmNewAddressAction } from "../actions";

export const metadata: Metadata = { title: "New address - Account" };

export default async function NewAddressPage({
  searchParams,
}: PageProps<"/account/address">): Promise<ReactNode> {
  const user = await requireUser();
  const token = single((await searchParams).token);
  const link = await readMailedLink("new address", token);

  if (link?.user.id !== user.id) {
    const backLink = <ButtonLink href="/account">Go to your account</ButtonLink>;
    return (
      <Empty icon={MailX} heading="h1" title={DEAD_LINK} action={backLink}>
        It works only for the account that asked for it.
      </Empty>
    );
  }

  const confirm = (
    <ActionButton look="primary" action={confirmNewAddressAction.bind(null, token)}>
      Confirm my address
    </ActionButton>
  );
  return (
    <Empty icon={MailCheck} heading="h1" title="Confirm your new address" action={confirm}>
      You will sign in with {link.email}, and get your mail there.
    </Empty>
  );
}
