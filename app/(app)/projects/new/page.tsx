import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { authorizeAdmin } from "@/lib/core/permissions";
import { createProjectAction } from "../actions";
import { ProjectForm } from "../project-form";
import { trailTo } from "../trail";

export const metadata: Metadata = { title: "New Project - Projects" };

export default async function NewProjectPage(): Promise<ReactNode> {
  await load(authorizeAdmin);
  return (
    <Page narrow title="New Project" trail={trailTo()}>
      <ProjectForm action={createProjectAction} cancel="/projects" />
    </Page>
  );
}
