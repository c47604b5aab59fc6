import { Pencil } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ValueIcon } from "@/components/fields/icon";
import { TypeIcon } from "@/components/fields/type-icon";
import { Live } from "@/components/live/live";
import { ImportedMark, authorOf } from "@/components/tickets/imported-mark";
import { StateBadge } from "@/components/tickets/state-badge";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Name } from "@/components/ui/name";
import { Page } from "@/components/ui/page";
import { Time } from "@/components/ui/time";
import { WriterName } from "@/components/ui/writer-name";
import { requireUser } from "@/lib/channels/web/current-user";
import { paths } from "@/lib/channels/web/paths";
import { mayEditTicket } from "@/lib/core/permissions";
import { backlinksOf } from "@/lib/tracker/backlinks/page";
import { COMMENT } from "@/lib/tracker/comments/kind";
import { replySettingOf } from "@/lib/tracker/comments/reply-setting";
import { PANEL_FIELDS, TICKET_FIELDS, ticketField } from "@/lib/tracker/fields/built-in";
import { byField } from "@/lib/tracker/fields/field";
import { longTextsOf } from "@/lib/tracker/fields/text";
import { shownFilesOf } from "@/lib/tracker/files/shown";
import { getTimeline } from "@/lib/tracker/history/timeline";
import { talliesOf } from "@/lib/tracker/reactions/queries";
import { knownStates } from "@/lib/tracker/states/queries";
import { mayChange, selectableAmong } from "@/lib/tracker/tickets/offers";
import { referencesIn } from "@/lib/tracker/tickets/references";
import { changeableFields } from "@/lib/tracker/tickets/shape";
import { PanelContacts } from "../../../../_contacts/panel-contacts";
import { textsOf } from "../../../../_conversation/item-views";
import { MailedOutside } from "../../../../_conversation/mailed-outside";
import { Timeline } from "../../../../_conversation/timeline";
import { TicketSteps } from "../../../../_keyboard/ticket-steps";
import { TaskParent } from "../../../../_text/task-parent";
import { textView } from "../../../../_text/text-view";
import { WrittenText } from "../../../../_text/written-text";
import { TicketTime } from "../../../../_time/ticket-time";
import { PanelWatchers } from "../../../../_watching/panel-watchers";
import { titleMetadata, trailTo } from "../../../trail";
import { PanelFields } from "./_panel/fields";
import { PanelLinks } from "./_panel/links";
import { panelShape } from "./_panel/shape";
import { PanelTargets } from "./_panel/targets";
import { Ancestors, BlockedMark, DuplicateBanner } from "./_relations/heading-marks";
import { loadLinks } from "./_relations/load-links";
import { AddLink, LinkSections } from "./_relations/sections";
import { createCommentAction } from "./actions";
import { NewCommentForm } from "./comment-form";
import { Description } from "./description";
import { EditableTitle } from "./editable-title";
import { type TicketRoute, loadTicket } from "./load-ticket";
import { Mentions } from "./mentions";
import { UndeliveredMail } from "./undelivered-mail";

export async function generateMetadata(props: TicketRoute): Promise<Metadata> {
  const { title, project } = await loadTicket(props);
  return titleMetadata(title, project?.name);
}

export default async function TicketPage(
  props: PageProps<"/projects/[projectId]/tickets/[ticket]">,
): Promise<ReactNode> {
  const user = await requireUser();
  const ticket = await loadTicket(props);
  const { id, rights, state } = ticket;
  // Before the timeline, so that no comment counts as seen that the page does not show.
  const setting = await replySettingOf(user, ticket);
  const [links, timeline, filesOf, states, backlinks, changeable] = await Promise.all([
    loadLinks(user, ticket, (await props.searchParams).children),
    getTimeline(user, ticket),
    shownFilesOf(user, rights, "ticket", [id]),
    knownStates(user, ticket.projectId),
    backlinksOf(user, id),
    changeableFields(user, ticket),
  ]);
  const tallies = await talliesOf(user, {
    ticket: [id],
    comment: timeline.items.flatMap(({ message }) => message?.id ?? []),
  });
  const references = await referencesIn(user, [
    ticket.description,
    ...longTextsOf(ticket),
    ...textsOf(timeline.items),
  ]);
  const description = textView(ticket.description, {
    references,
    files: filesOf(id),
    editable: mayEditTicket(rights),
    outside: ticket.author?.outside,
  });
  const { topic } = backlinks;
  const selectableStates = selectableAmong(states, ticket);
  const replies = rights.has("view internal")
    ? { projectId: ticket.projectId, editable: rights.has("edit tickets") }
    : undefined;
  const addsChildren = rights.has("edit tickets") && rights.has("create tickets");

  return (
    <Page
      trail={trailTo(ticket.project)}
      title={
        <>
          <bdi>{ticket.title}</bdi> <span className="font-normal text-muted">#{id}</span>
        </>
      }
      aroundTitle={(heading) =>
        mayChange(ticketField("title"), ticket) ? (
          <EditableTitle ticketId={id} title={ticket.title}>
            {heading}
          </EditableTitle>
        ) : (
          heading
        )
      }
      description={
        <>
          <div className="mt-1.5 flex flex-wrap items-center gap-2">
            <StateBadge state={state} />
            <BlockedMark {...{ ticket, links }} />
            {ticket.type && (
              <span className="inline-flex max-w-full items-center gap-1 font-medium text-ink">
                <TypeIcon icon={ticket.type.icon} className="text-muted" />
                <span className="truncate">{ticket.type.name}</span>
              </span>
            )}
            {TICKET_FIELDS.map(
              (field) =>
                field.kind === "checkbox" &&
                ticket[field.key] && (
                  <Badge key={field.key} tone={field.on.tone}>
                    <ValueIcon look={field.on} /> {field.label}
                  </Badge>
                ),
            )}
            <p>
              Created by <WriterName name={authorOf(ticket)} outside={ticket.author?.outside} />{" "}
              <Time at={ticket.createdAt} />
              {ticket.oldKey && (
                <>
                  {" "}
                  as <Name>{ticket.oldKey}</Name>
                </>
              )}
              {topic && (
                <>
                  {" "}
                  from the topic{" "}
                  <Link href={paths.topic(topic)} className="text-link">
                    {topic.subject}
                  </Link>
                </>
              )}
            </p>
            {ticket.imported && <ImportedMark {...ticket.imported} />}
            {/* The panel comes after the conversation: on a phone, and for the keyboard everywhere. */}
            <a href="#details" className="text-link lg:not-focus:sr-only">
              Details
            </a>
          </div>
          <Ancestors {...{ ticket, links }} />
        </>
      }
      actions={
        <>
          <TicketSteps ticketId={id} />
          {mayEditTicket(rights) && (
            <ButtonLink href={paths.editTicket(ticket)}>
              <Pencil /> Edit Ticket
            </ButtonLink>
          )}
        </>
      }
    >
      <div className="grid gap-x-10 gap-y-5 border-t pt-5 lg:grid-cols-[minmax(0,1fr)_16rem] xl:grid-cols-[minmax(0,1fr)_18rem]">
        <div className="min-w-0 space-y-6">
          <TaskParent value={addsChildren ? id : undefined}>
            <DuplicateBanner links={links} />
            <Description
              ticketId={id}
              tallies={tallies("ticket", id)}
              empty={!ticket.description}
              actions={<AddLink {...{ ticket, links }} />}
              editable={
                mayChange(ticketField("description"), ticket)
                  ? {
                      description: ticket.description,
                      minDescription: ticket.project?.minDescription ?? 0,
                      files: filesOf(id),
                    }
                  : undefined
              }
            >
              <WrittenText type="ticket" id={id} {...description} />
            </Description>
            <LinkSections {...{ ticket, links, states }} />
            <TicketTime ticket={ticket} />
            <MailedOutside value={setting?.mailing}>
              <Timeline
                reader={user}
                thread={{ kind: COMMENT, id, projectId: ticket.projectId, standing: ticket }}
                timeline={timeline}
                tallies={tallies}
                states={states}
                references={references}
              />
            </MailedOutside>
          </TaskParent>
          {ticket.project?.publicAddress && rights.has("view internal") && (
            <UndeliveredMail ticketId={id} />
          )}
          <section aria-label="New comment" data-reply className="border-t pt-5">
            <NewCommentForm
              ticketId={id}
              action={createCommentAction.bind(null, id)}
              states={selectableStates}
              inTeam={rights.has("view internal")}
              desk={setting && { ...setting, replies }}
              tagsOf={rights.has("tag") ? ticket.projectId : undefined}
            />
          </section>
        </div>
        <aside
          id="details"
          aria-label="Details"
          className="min-w-0 scroll-mt-16 max-lg:border-t max-lg:pt-4"
        >
          <PanelContacts ticket={ticket} />
          <PanelFields
            ticketId={id}
            projectId={ticket.project?.id ?? null}
            closed={state.closed}
            states={selectableStates}
            shape={panelShape(ticket, changeable, references)}
            values={byField(PANEL_FIELDS, ({ key }) => ticket[key])}
            editable={PANEL_FIELDS.filter((field) => mayChange(field, ticket)).map(
              ({ key }) => key,
            )}
          />
          {ticket.targets && <PanelTargets targets={ticket.targets} />}
          <PanelWatchers ticketId={id} />
          <Mentions {...backlinks} />
          <PanelLinks ticket={ticket} />
        </aside>
      </div>
      <Live ticketId={id} />
    </Page>
  );
}
