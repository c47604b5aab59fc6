import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ConfirmButton } from "@/components/actions/confirm-button";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { Row, RowEnd, RowText, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { type OwnToken, listOwnTokens } from "@/lib/accounts/api-tokens/queries";
import { load } from "@/lib/channels/web/load";
import { calendarDay } from "@/lib/platform/time/format";
import { AccountPage } from "../account-page";
import { revokeTokenAction } from "./actions";
import { NewToken } from "./new-token";

export const metadata: Metadata = { title: "API tokens - Account" };

export default async function TokensPage(): Promise<ReactNode> {
  const tokens = await load(listOwnTokens);
  const description = (
    <>
      With a token, a script can use{" "}
      <Link href="/docs/api" className="text-link">
        the API
      </Link>{" "}
      as you.
    </>
  );

  return (
    <AccountPage tab="API tokens">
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
    </AccountPage>
  );
}

function TokenRow({ token }: { token: OwnToken }): ReactNode {
  const { id, name, readOnly, expired, expiresAt, usedAt, createdAt } = token;
  return (
    <Row>
      <RowText title={name}>
        Created <Time at={createdAt} /> ·{" "}
        {usedAt ? (
          <>
            Last used <Time at={usedAt} />
          </>
        ) : (
          "Never used"
        )}
        {expiresAt && !expired && ` · Ends ${calendarDay(expiresAt.toISOString().slice(0, 10))}`}
      </RowText>
      <RowEnd>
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
      </RowEnd>
    </Row>
  );
}
