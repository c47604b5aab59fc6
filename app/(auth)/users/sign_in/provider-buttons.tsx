import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { configuredProviders } from "@/lib/accounts/identities/configured";
import { providerSignInAction } from "./actions";

export function ProviderButtons({ returnTo }: { returnTo: string }): ReactNode {
  const providers = configuredProviders();
  if (providers.length === 0) return null;
  return (
    <div className="space-y-2 border-t pt-5">
      {providers.map(({ id, name }) => (
        <ActionButton key={id} size="wide" action={providerSignInAction.bind(null, id, returnTo)}>
          <span className="truncate">Sign in with {name}</span>
        </ActionButton>
      ))}
    </div>
  );
}
