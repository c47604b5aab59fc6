import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Section } from "@/components/ui/page";
import { Row, RowText, Rows } from "@/components/ui/rows";
import { configuredProviders, providerName } from "@/lib/accounts/identities/configured";
import type { OwnAccount } from "@/lib/accounts/users/own-account";
import { linkProviderAction, unlinkProviderAction } from "./actions";

export function LinkedAccounts({ identities }: Pick<OwnAccount, "identities">): ReactNode {
  const providers = configuredProviders();
  if (providers.length + identities.length === 0) return null;

  return (
    <Section title="Linked accounts" description="Other ways to sign in.">
      {identities.length > 0 && (
        <Rows aria-label="Linked accounts" className="mb-4">
          {identities.map(({ id, provider, handle }) => (
            <Row key={id}>
              <RowText
                title={
                  <span className="block first-letter:uppercase">{providerName(provider)}</span>
                }
              >
                {handle}
              </RowText>
              <ActionButton
                look="quiet"
                size="small"
                aria-label={`Unlink ${providerName(provider)}`}
                action={unlinkProviderAction.bind(null, id)}
              >
                Unlink
              </ActionButton>
            </Row>
          ))}
        </Rows>
      )}
      <div className="flex flex-wrap gap-2">
        {providers
          .filter(({ id }) => !identities.some(({ provider }) => provider === id))
          .map(({ id, name }) => (
            <ActionButton key={id} action={linkProviderAction.bind(null, id)}>
              Link {name}
            </ActionButton>
          ))}
      </div>
    </Section>
  );
}
