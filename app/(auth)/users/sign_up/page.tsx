import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { INVITE_ONLY } from "@/lib/accounts/users/refusals";
import { currentUser } from "@/lib/channels/web/current-user";
import { settings } from "@/lib/platform/settings";
import { AccountForm } from "../../account-form";
import { AuthLinks } from "../../auth-links";
import { Card } from "../../card";
import { ProviderButtons } from "../sign_in/provider-buttons";
import { signUpAction } from "./actions";

export const metadata: Metadata = { title: "Sign up" };

export default async function SignUpPage(): Promise<ReactNode> {
  if (await currentUser()) redirect("/");
  const footer = <AuthLinks to={["sign_in", "confirmation/new"]} />;
  if (settings().SIGN_UP !== "open")
    return <Card title="Sign up" lead={INVITE_ONLY} footer={footer} />;

  return (
    <Card title="Sign up" footer={footer}>
      <AccountForm action={signUpAction} submit="Sign up" />
      <ProviderButtons returnTo="/" />
    </Card>
  );
}
