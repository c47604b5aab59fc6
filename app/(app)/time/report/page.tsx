import type { Metadata } from "next";
import type { ReactNode } from "react";
import { TimeReport } from "../../_time/report";
import { TimePage } from "../time-page";

export const metadata: Metadata = { title: "Time report" };

export default async function ReportPage({
  searchParams,
}: PageProps<"/time/report">): Promise<ReactNode> {
  return (
    <TimePage view="Report">
      <TimeReport params={await searchParams} />
    </TimePage>
  );
}
