import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Alert } from "@/components/ui/alert";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { currentUser } from "@/lib/channels/web/current-user";
import { paths, firstValue } from "@/lib/channels/web/paths";
import { visitor } from "@/lib/core/permissions";
import { invitationPath } from "@/lib/tracker/invitations/links";
import { openInvitation } from "@/lib/tracker/invitations/offers";
import { INVALID_INVITATION } from "@/lib/tracker/invitations/redeem";
import { AuthLinks } from "../../auth-links";
import { Card } from "../../card";
import { JoinForm } from "../link-forms";
import { ProviderButtons } from "../sign_in/provider-buttons";
import { acceptLinkAction, joinAction } from "./actions";

export const metadata: Metadata = { title: "Invitation" };

export default async function InvitationPage({
  searchParams,
}: PageProps<"/users/invitation">): Promise<ReactNode> {
  const token = firstValue((await searchParams).token) ?? "";
  const user = await currentUser();
  const offer = await openInvitation(user ?? visitor, token);
  if (!offer)
    return (
      <Card title="Invitation" lead={INVALID_INVITATION} footer={<AuthLinks to={["sign_in"]} />} />
    );

  const { step, headline, email, terms } = offer;
  const currentPath = invitationPath(token);
  const footer = step === "join or sign in" && (
    <p>
      Does this address have an account?{" "}
      <Link href={paths.signIn(currentPath)} className="text-link">
        Sign in to accept
      </Link>
    </p>
  );

  return (
    <Card
      title={headline}
      lead={[`For ${email}`, terms].filter(Boolean).join(" · ")}
      footer={footer}
    >
      {step === "join afresh" && (
        <Alert>
          This address has an account, but had not been verified. The password that you choose here
          replaces every earlier way into it.
        </Alert>
      )}
      {step.startsWith("join") && (
        <>
          <JoinForm action={joinAction.bind(null, token)} />
          {!user && <ProviderButtons returnTo="/projects" />}
        </>
      )}
      {step === "accept" && (
        <ActionButton look="primary" size="wide" action={acceptLinkAction.bind(null, token)}>
          Accept Invitation
        </ActionButton>
      )}
      {step === "sign in" && (
        <ButtonLink look="primary" size="wide" href={paths.signIn(currentPath)}>
          Sign in to accept
        </ButtonLink>
      )}
      {step === "switch accounts" && (
        <>
          <Alert tone="warning">
            You are signed in as {user?.name}, who has another address. Sign out, and open this link
            again.
          </Alert>
          <ButtonLink size="wide" href="/account">
            Go to your account
          </ButtonLink>
        </>
      )}
    </Card>
  );
}
