import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { INVALID_LINK } from "@/lib/accounts/auth/links";
import { hasAdmin, isSetupOpen } from "@/lib/accounts/users/first-admin";
import { paths, firstValue } from "@/lib/channels/web/paths";
import { AccountForm } from "../account-form";
import { Card } from "../card";
import { setUpAction } from "./actions";

export const metadata: Metadata = { title: "Set up" };

export default async function SetupPage({ searchParams }: PageProps<"/setup">): Promise<ReactNode> {
  const token = firstValue((await searchParams).token);
  if (await isSetupOpen(token)) {
    return (
      <Card title="Welcome to Ticketee" lead="Create the first account. It will be an admin.">
        <AccountForm action={setUpAction.bind(null, token)} submit="Create Admin" />
      </Card>
    );
  }

  return (await hasAdmin()) ? (
    <Card title="Ticketee is set up" lead={INVALID_LINK}>
      <ButtonLink href={paths.signIn()} look="primary" size="wide">
        Sign in
      </ButtonLink>
    </Card>
  ) : (
    <Card
      title="Set up Ticketee"
      lead={`${INVALID_LINK} Start Ticketee again, and it prints a new one.`}
    />
  );
}
