import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { paths } from "@/lib/channels/web/paths";
import { emailOf } from "@/lib/tracker/desks/queries";
import type { Queue } from "@/lib/tracker/desks/queues";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";

const WORDS: Record<Queue, [title: string, meaning: string]> = {
  unanswered: ["Nothing new", "A ticket is here until the team first answers it."],
  waiting: [
    "Nobody is waiting for you",
    "An open ticket is here while the last public word came from outside the team.",
  ],
  answered: [
    "You are waiting for nobody",
    "An open ticket is here from your answer until the requester writes again.",
  ],
  late: ["Nothing is late", "A ticket is here once a target for answering or closing has passed."],
};

export function EmptyQueue({
  project: { id, publicAddress, rights },
  queue,
}: {
  project: ProjectDetails;
  queue: Queue;
}): ReactNode {
  const [title, meaning] = WORDS[queue];
  const fillsByMail = queue === "unanswered" || queue === "waiting";
  const email = fillsByMail && publicAddress && emailOf(publicAddress);
  const action = queue === "late" && rights.has("manage") && (
    <ButtonLink href={`${paths.deskSettings(id)}/targets`}>Set the targets</ButtonLink>
  );
  return (
    <EmptyState icon={Inbox} title={title} action={action}>
      {meaning}
      {email && ` Anyone can write to ${email}.`}
    </EmptyState>
  );
}
