import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Badge } from "@/components/ui/badge";
import { Section } from "@/components/ui/page";
import { Row, RowText, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { listOwnSignIns } from "@/lib/accounts/sign-ins/queries";
import { load } from "@/lib/channels/web/load";
import { endSignInAction, signOutEverywhereAction } from "./actions";

export async function Devices(): Promise<ReactNode> {
  const signIns = await load(listOwnSignIns);
  return (
    <Section title="Devices" description="Where you are signed in.">
      <Rows aria-label="Devices" className="mb-4">
        {signIns.map(({ id, browser, address, createdAt, current }) => (
          <Row key={id}>
            <RowText title={browser}>
              Signed in <Time at={createdAt} /> {address && `from ${address}`}
            </RowText>
            {current ? (
              <Badge tone="accent">This device</Badge>
            ) : (
              <ActionButton
                look="quiet"
                size="small"
                aria-label={`Sign out ${browser}`}
                action={endSignInAction.bind(null, id)}
              >
                Sign out
              </ActionButton>
            )}
          </Row>
        ))}
      </Rows>
      <ActionButton action={signOutEverywhereAction}>Sign out everywhere</ActionButton>
    </Section>
  );
}
