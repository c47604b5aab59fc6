import { Link, Text } from "@react-email/components";
import { Fragment, type ReactNode } from "react";
import { Change } from "./change";
import { Layout, MUTED, MailChoices } from "./layout";
import { WARNING_REASON } from "./notification";

export interface BulkChangeProps {
  actorName: string;
  /** Whether any of the changes is to an internal field. */
  internal?: boolean;
  /** Whether it tells an assignee of tickets whose last blockers were closed. */
  unblocked?: boolean;
  /** Whether it warns of response targets. A ticket is then listed once for each. */
  warning?: boolean;
  tickets: {
    id: number;
    title: string;
    path: string;
    /** Null for a guest, who must not learn the project's name. */
    projectName: string | null;
    changes: string[];
    /** For each of `changes`, the other ticket that it names, if any. */
    linkedTickets?: (number | null)[];
  }[];
  appUrl: string;
  unsubscribeUrl: string;
  oneClickUrl: string;
}

const REASON = "You watch these tickets. To comment on one, open it: replies are not read.";

export function BulkChange(props: BulkChangeProps): ReactNode {
  const { tickets, appUrl } = props;
  return (
    <Layout
      footnote={
        <>
          {props.warning ? WARNING_REASON : REASON} <MailChoices {...props} />
        </>
      }
    >
      <Text>{bulkHeadline(props)}.</Text>
      {tickets.map(({ id, title, path, projectName, changes, linkedTickets }, index) => (
        <div key={index} style={{ marginBottom: 12, overflowWrap: "anywhere" }}>
          <Text style={{ margin: 0 }}>
            <Link href={appUrl + path} style={{ color: "#4f55d8", fontWeight: 600 }}>
              #{id} {title}
            </Link>
            {projectName && <span style={MUTED}> · {projectName}</span>}
          </Text>
          <Text style={{ ...MUTED, margin: 0 }}>
            {changes.map((change, at) => (
              <Fragment key={at}>
                {at > 0 && "; "}
                <Change text={change} ticketId={linkedTickets?.[at]} appUrl={appUrl} />
              </Fragment>
            ))}
          </Text>
        </div>
      ))}
    </Layout>
  );
}

export function bulkChangeText(props: BulkChangeProps): string {
  const tickets = props.tickets.map(({ id, title, path, projectName, changes }) =>
    [
      `#${id} ${title}${projectName ? ` (${projectName})` : ""}`,
      ...changes.map((change) => `* ${change}`),
      props.appUrl + path,
    ].join("\n"),
  );
  const footer = `${props.warning ? WARNING_REASON : REASON}\nUnsubscribe: ${props.unsubscribeUrl}`;
  return `${[`${bulkHeadline(props)}:`, ...tickets, footer].join("\n\n")}\n`;
}

export function bulkHeadline({ actorName, tickets, unblocked, warning }: BulkChangeProps): string {
  if (warning) return `${tickets.length} response targets are due`;
  return `${actorName} ${unblocked ? "unblocked" : "changed"} ${tickets.length} tickets`;
}
