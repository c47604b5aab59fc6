import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { type ReactNode, cache } from "react";
import { HOURS_TO_CONFIRM } from "@/lib/channels/desk-web/pending";
import { publicForm } from "@/lib/tracker/desks/form";
import { DeskName, titled } from "../../frame";
import { HelpForm } from "./help-form";

const formAt = cache(async (word: string) => (await publicForm(word)) ?? notFound());

export async function generateMetadata({ params }: PageProps<"/help/[word]">): Promise<Metadata> {
  return titled("Send a request", (await formAt((await params).word)).deskName);
}

export default async function HelpPage({ params }: PageProps<"/help/[word]">): Promise<ReactNode> {
  const { word } = await params;
  const form = await formAt(word);
  return (
    <>
      <DeskName name={form.deskName} />
      <HelpForm word={word} form={form} hours={HOURS_TO_CONFIRM} />
    </>
  );
}
