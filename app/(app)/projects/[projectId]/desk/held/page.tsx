import { MailCheck } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { Pagination } from "@/components/ui/pagination";
import { load } from "@/lib/channels/web/load";
import { firstValue, paths, withQuery } from "@/lib/channels/web/paths";
import { listHeld } from "@/lib/tracker/held-mail/queries";
import { loadProject } from "../../load-project";
import { ProjectPage, projectTitle } from "../../project-page";
import { QueueTabs } from "../queue-tabs";
import { HeldList } from "./held-list";

export const generateMetadata = projectTitle("Help desk");

const TEXTS = {
  waiting: {
    about:
      "Spam, mail over the hourly limits and other doubtful mail wait here. Their senders have had no answer.",
    empty: "No mail is held",
    other: "Discarded mail",
  },
  discarded: {
    about: "Discarded mail, and that of blocked senders, is deleted after 30 days.",
    empty: "No mail has been discarded",
    other: "Back to held mail",
  },
};

export default async function HeldMailPage(
  props: PageProps<"/projects/[projectId]/desk/held">,
): Promise<ReactNode> {
  const project = await loadProject(props, "view internal");
  const query = await props.searchParams;
  const status = firstValue(query.status) === "discarded" ? "discarded" : "waiting";
  const { mails, paging } = await load((user) => listHeld(user, project.id, status, query.page));
  const [waiting, texts] = [paths.heldMail(project.id), TEXTS[status]];
  const discarded = withQuery(waiting, { status: "discarded" });

  return (
    <ProjectPage project={project} view="Help desk">
      <QueueTabs project={project} current="held" />
      {mails.length > 0 ? (
        <>
          <p className="mb-3 text-muted">{texts.about}</p>
          <HeldList key={status} mails={mails} mayReview={project.rights.has("edit tickets")} />
          <Pagination paging={paging} path={status === "waiting" ? waiting : discarded} />
        </>
      ) : (
        <EmptyState icon={MailCheck} title={texts.empty}>
          {texts.about}
        </EmptyState>
      )}
      <p className="mt-3 flex justify-end gap-4 text-xs">
        <Link href={status === "waiting" ? discarded : waiting} className="text-link py-1">
          {texts.other}
        </Link>
        {project.rights.has("manage") && (
          <Link href={`${paths.deskSettings(project.id)}/blocked`} className="text-link py-1">
            Blocked senders
          </Link>
        )}
      </p>
    </ProjectPage>
  );
}
