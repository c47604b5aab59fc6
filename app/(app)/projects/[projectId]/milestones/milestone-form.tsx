"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { MarkdownField } from "@/components/form/markdown-field";
import { SubmitRow } from "@/components/form/submit";
import type { Milestone } from "@/db/schema";
import type { FormAction } from "@/lib/channels/web/results";
import { milestoneFields } from "@/lib/tracker/milestones/input";
import { DayFields } from "./day-fields";

interface MilestoneFormProps {
  action: FormAction;
  cancel: string;
  /** Missing for a new one. */
  milestone?: Pick<Milestone, "name" | "description" | "startOn" | "dueOn">;
}

export function MilestoneForm({ action, cancel, milestone }: MilestoneFormProps): ReactNode {
  const schema = useMemo(() => milestoneFields(milestone), [milestone]);
  return (
    <Form
      edit={Boolean(milestone)}
      schema={schema}
      action={action}
      initial={milestone}
      draft={usePathname()}
      failure={`Milestone has not been ${milestone ? "updated" : "created"}.`}
    >
      <InputField
        name="name"
        label="Name"
        autoComplete="off"
        autoFocus
        placeholder="2.0, or Sprint 1"
      />
      <DayFields />
      <MarkdownField
        name="description"
        label="Description"
        placeholder="What it is for. Markdown works here, and # links to a ticket."
      />
      <SubmitRow cancel={cancel}>{milestone ? "Update" : "Create"} Milestone</SubmitRow>
    </Form>
  );
}
