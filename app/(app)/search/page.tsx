import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { loadResults } from "./load-results";
import { TicketSearch } from "./ticket-search";

export const metadata: Metadata = { title: "Search" };

export default async function SearchPage({
  searchParams,
}: PageProps<"/search">): Promise<ReactNode> {
  const results = await loadResults(await searchParams);
  return (
    <Page title="Search" description="Every ticket that you can see, in all projects.">
      <TicketSearch {...results} />
    </Page>
  );
}
