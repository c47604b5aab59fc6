import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Page, Section } from "@/components/ui/page";
import { Row, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { type OwnToken, listOwnTokens } from "@/lib/api-tokens/queries";
import { load } from "@/lib/web/load";
import { AccountTabs } from "../account-tabs";
import { revokeTokenAction } from "./actions";
import { NewToken } from "./new-token";

export const metadata: Metadata = { title: "API tokens - Account" };

export default async function TokensPage(): Promise<ReactNode> {
  const tokens = await load(listOwnTokens);
  const description = (
    <>
      With a token, a script can use{" "}
      <Link href="/docs/api" className="text-accent underline">
        the API
      </Link>{" "}
      as you.
    </>
  );

  return (
    <Page narrow title="Account">
      <AccountTabs current="API tokens" />
      <div className="mt-5">
        <Section title="New token" description={description}>
          <NewToken />
        </Section>
        <Section title="Your tokens">
          {tokens.length === 0 ? (
            <p className="text-muted">You have none yet.</p>
          ) : (
            <Rows aria-label="Tokens">
              {tokens.map((token) => (
                <TokenRow key={token.id} token={token} />
              ))}
            </Rows>
          )}
        </Section>
      </div>
    </Page>
  );
}

function TokenRow({ token }: { token: OwnToken }): ReactNode {
  const { id, name, readOnly, expired, expiresAt, usedAt, createdAt } = token;
  return (
    <Row>
      <div className="min-w-0 flex-1">
        <p className="truncate font-medium">{name}</p>
        <p className="text-xs text-muted">
          Created <Time at={createdAt} /> ·{" "}
          {usedAt ? (
            <>
              Last used <Time at={usedAt} />
            </>
          ) : (
            "Never used"
          )}
          {expiresAt && !expired && ` · Ends ${expiresAt.toISOString().slice(0, 10)}`}
        </p>
      </div>
      {readOnly && <Badge>Read-only</Badge>}
      {expired && <Badge tone="warning">Expired</Badge>}
      <ConfirmButton
        look="quiet"
        size="small"
        aria-label={`Revoke ${name}`}
        action={revokeTokenAction.bind(null, id)}
        question={`Revoke “${name}”?`}
        consequence="Scripts that use it stop working at once."
        confirm="Revoke"
      >
        Revoke
      </ConfirmButton>
    </Row>
  );
}
