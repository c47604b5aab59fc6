import { CircleCheck, Pencil, Plus, RotateCcw, Ticket } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Live } from "@/components/live/live";
import { RichText } from "@/components/text/rich-text";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import type { Milestone } from "@/db/schema";
import { load } from "@/lib/channels/web/load";
import { paths, withQuery } from "@/lib/channels/web/paths";
import type { Rights } from "@/lib/core/permissions";
import { lastClosing } from "@/lib/tracker/milestones/closing";
import { contentsOf } from "@/lib/tracker/milestones/contents";
import { burnUp } from "@/lib/tracker/milestones/history/burn-up";
import { referencesIn } from "@/lib/tracker/tickets/references";
import { textView } from "../../../../_text/text-view";
import { reopenMilestoneAction } from "../actions";
import { loadMilestone, milestoneTitle } from "../load-milestone";
import { MilestoneProgress } from "../progress";
import { Schedule } from "../schedule";
import { trailToMilestones } from "../trail";
import { BurnUpSection } from "./_chart/burn-up-section";
import { ProgressAtClosing } from "./_chart/progress-at-closing";
import { TicketsByState } from "./by-state";
import { ClosingNote } from "./closing-note";

export const generateMetadata = milestoneTitle();

export default async function MilestonePage(
  props: PageProps<"/projects/[projectId]/milestones/[milestoneId]">,
): Promise<ReactNode> {
  const { milestone, project } = await loadMilestone(props);
  const { name, description, startOn, dueOn, closed, closedAt } = milestone;
  const [{ progress, groups }, chart, references, closing] = await load((user) =>
    Promise.all([
      contentsOf(user, milestone),
      burnUp(user, milestone),
      referencesIn(user, [description]),
      closed ? lastClosing(user, milestone.id) : undefined,
    ]),
  );
  const unit = project.usesEstimates ? project.estimateUnit : undefined;
  const by = unit && (await props.searchParams).by === "estimate" ? "estimate" : "count";
  const measure = by === "estimate" ? unit : undefined;
  const path = paths.milestone(milestone);

  return (
    <Page
      title={<bdi>{name}</bdi>}
      trail={trailToMilestones(project)}
      description={<Schedule {...{ startOn, dueOn, closedAt }} />}
      actions={<Actions milestone={milestone} rights={project.rights} />}
    >
      <div className="space-y-6">
        {closing && closing.carried > 0 && (
          <ClosingNote closing={closing} mayUndo={project.rights.has("edit tickets")} />
        )}
        {description && (
          <div className="max-w-3xl">
            <RichText html={textView(description, { references, files: [] }).html} />
          </div>
        )}
        <section aria-label="Progress">
          {unit && (
            <Tabs
              label="Measure"
              tabs={[
                { label: "By count", href: path, current: by === "count" },
                {
                  label: "By estimate",
                  href: withQuery(path, { by: "estimate" }),
                  current: by === "estimate",
                },
              ]}
            />
          )}
          <ProgressAtClosing milestone={milestone} chart={chart} now={progress} unit={measure}>
            <MilestoneProgress label={`Progress by ${by}`} progress={progress} unit={measure} />
          </ProgressAtClosing>
        </section>
        {chart.hadTickets && <BurnUpSection milestone={milestone} chart={chart} unit={measure} />}
        {groups.length > 0 ? (
          <TicketsByState milestone={milestone} groups={groups} unit={unit} />
        ) : (
          <NoTickets milestone={milestone} rights={project.rights} />
        )}
      </div>
      <Live projectId={project.id} />
    </Page>
  );
}

interface PartProps {
  milestone: Milestone;
  rights: Rights;
}

function Actions({ milestone, rights }: PartProps): ReactNode {
  const { id, projectId, closed } = milestone;
  if (!rights.has("edit tickets")) return null;
  return (
    <>
      <ButtonLink href={paths.milestone(milestone, "edit")}>
        <Pencil /> <span className="max-sm:sr-only">Edit Milestone</span>
      </ButtonLink>
      {closed ? (
        <ActionButton action={reopenMilestoneAction.bind(null, id)}>
          <RotateCcw /> Reopen Milestone
        </ActionButton>
      ) : (
        <ButtonLink href={paths.milestone(milestone, "close")}>
          <CircleCheck /> Close Milestone
        </ButtonLink>
      )}
      {!closed && rights.has("create tickets") && (
        <ButtonLink href={withQuery(paths.newTicket(projectId), { milestone: id })} look="primary">
          <Plus /> New Ticket
        </ButtonLink>
      )}
    </>
  );
}

function NoTickets({ milestone: { projectId, closed }, rights }: PartProps): ReactNode {
  const mayAdd = !closed && rights.has("edit tickets");
  return (
    <EmptyState
      icon={Ticket}
      title="No tickets in this milestone"
      action={
        mayAdd && (
          <ButtonLink href={paths.search(projectId, "is:open no:milestone")}>
            Choose tickets
          </ButtonLink>
        )
      }
    >
      {mayAdd && "Tick some in the list and set their milestone, or choose it on a ticket's page."}
    </EmptyState>
  );
}
