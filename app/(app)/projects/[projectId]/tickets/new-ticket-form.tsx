import type { ComponentProps, ReactNode } from "react";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";
import { peopleIn } from "@/lib/accounts/users/queries";
import { load } from "@/lib/channels/web/load";
import { TicketForm } from "./ticket-form";

type NewTicketFormProps = Pick<ComponentProps<typeof TicketForm>, "action" | "cancel" | "start"> & {
  project: ProjectDetails;
};

/** With the fields that the person's rights in the project let them set. */
export async function NewTicketForm({ project, ...form }: NewTicketFormProps): Promise<ReactNode> {
  const { id, rights, minDescription } = project;
  const people = rights.has("edit tickets") ? await load((user) => peopleIn(user, id)) : undefined;
  return (
    <TicketForm
      {...form}
      minDescription={minDescription}
      people={people}
      tagsOf={rights.has("tag") ? id : undefined}
    />
  );
}
