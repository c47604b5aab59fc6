import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Markdown } from "@/components/ui/markdown";
import { Page, Section } from "@/components/ui/page";
import { Rows } from "@/components/ui/rows";
import { INTRODUCTION } from "@/lib/channels/api/openapi/document";
import { REFUSALS } from "@/lib/channels/api/openapi/responses";
import { referenceOf } from "@/lib/channels/api/reference";
import { SECTIONS } from "@/lib/channels/api/routes";
import { requireUser } from "@/lib/channels/web/current-user";
import { RouteRow } from "./route-row";

export const metadata: Metadata = { title: "API reference" };

export default async function ApiReferencePage(): Promise<ReactNode> {
  await requireUser();
  const refusals = Object.entries(REFUSALS).map(
    ([status, meaning]) => `- \`${status}\` ${meaning}`,
  );
  const actions = (
    <>
      <ButtonLink href="/api/v2/openapi.json" download>
        OpenAPI
      </ButtonLink>
      <ButtonLink href="/account/tokens">Your tokens</ButtonLink>
    </>
  );

  return (
    <Page narrow title="API reference" actions={actions}>
      <Markdown text={INTRODUCTION} />
      {Object.entries(SECTIONS).map(([title, routes]) => (
        <Section key={title} title={title}>
          <Rows>
            {routes.map((route) => (
              <RouteRow key={route.name} route={referenceOf(route)} />
            ))}
          </Rows>
        </Section>
      ))}
      <Section title="Errors">
        <Markdown text={refusals.join("\n")} />
      </Section>
    </Page>
  );
}
