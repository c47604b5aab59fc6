import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { load } from "@/lib/channels/web/load";
import { withQuery } from "@/lib/channels/web/paths";
import { LETTER_NAMES, previewLetter } from "@/lib/ops/mail/previews";
import { humanize } from "@/lib/platform/text/humanize";
import { MailPage } from "../mail-page";

export const metadata: Metadata = { title: "Templates - Mail - Admin" };

export default async function TemplatesPage({
  searchParams,
}: PageProps<"/admin/mail/templates">): Promise<ReactNode> {
  const { name: requested } = await searchParams;
  const chosen = LETTER_NAMES.find((name) => name === requested) ?? "notification";
  const { subject, from, html, text } = await load((user) => previewLetter(user, chosen));

  return (
    <MailPage tab="Templates">
      <Tabs
        label="Templates"
        tabs={LETTER_NAMES.map((name) => ({
          label: humanize(name),
          href: withQuery("/admin/mail/templates", { name }),
          current: name === chosen,
        }))}
      />
      <Section title={subject} description={`From ${from}. The content is made up.`}>
        <div className="grid gap-4 lg:grid-cols-2">
          <iframe
            title="The HTML part"
            srcDoc={html}
            className="h-112 w-full rounded-lg border bg-white"
          />
          <pre className="rounded-lg border bg-sunken p-4 font-mono text-xs wrap-anywhere whitespace-pre-wrap">
            {text}
          </pre>
        </div>
      </Section>
    </MailPage>
  );
}
