import { Text } from "@react-email/components";
import type { ReactNode } from "react";
import { INTERNAL_MARKER, OUTWARD_MARKER, REPLY_MARKER } from "@/lib/channels/inbound/marker";
import { renderForMail, wordsIn } from "@/lib/platform/markdown/mail";
import { withPlainMentions } from "@/lib/platform/markdown/mention-syntax";
import { withPlainExtras, withoutEscapes } from "@/lib/platform/markdown/plain";
import type { ThreadType } from "@/lib/tracker/messages/kind";
import { Change } from "./change";
import { Action, Layout, MUTED, MailChoices } from "./layout";

export interface NotificationProps {
  thread: { type: ThreadType; id: number; title: string; path: string };
  /** Null for a guest, who must not learn the project's name. */
  projectName: string | null;
  /** Set if the mail is about a comment or a post. */
  messageId?: number;
  headline: string;
  /** Markdown. */
  text: string;
  /** Set if an outsider wrote the text. */
  outside?: true;
  changes: string[];
  /** For each of `changes`, the other ticket that it names, if any. */
  linkedTickets?: (number | null)[];
  /** Whether it holds anything that only holders of `view internal` may read. */
  internal?: boolean;
  /** Whether a reply is mailed on to people without an account. */
  outward?: boolean;
  /** Set if it warns of a response target, which does not depend on watching. */
  warning?: true;
  appUrl: string;
  watched: ThreadType | "project";
  unsubscribeUrl: string;
  oneClickUrl: string;
  /** Unset if incoming mail is not set up. */
  replyTo?: string;
}

export function Notification(props: NotificationProps): ReactNode {
  const { thread, projectName, headline, text, changes, appUrl, replyTo } = props;
  return (
    <Layout
      firstLine={replyTo && REPLY_MARKER}
      footnote={
        <>
          {reason(props)} <MailChoices {...props} />
        </>
      }
    >
      {props.internal && <Text style={BANNER}>{INTERNAL_MARKER}</Text>}
      {props.outward && <Text style={OUTWARD_BANNER}>{OUTWARD_MARKER}</Text>}
      <Text style={{ ...MUTED, margin: 0 }}>
        {projectName && `${projectName} · `}
        {numberOf(thread)}
      </Text>
      <Text style={{ fontSize: 16, fontWeight: 600, margin: 0 }}>{thread.title}</Text>
      <Text>{headline}.</Text>
      {text && (
        <div
          style={COMMENT}
          dangerouslySetInnerHTML={{ __html: renderForMail(text, appUrl, props.outside) }}
        />
      )}
      {changes.length > 0 && (
        <ul style={{ ...MUTED, margin: "0 0 16px", paddingLeft: 20 }}>
          {changes.map((change, index) => (
            <li key={index}>
              <Change text={change} ticketId={props.linkedTickets?.[index]} appUrl={appUrl} />
            </li>
          ))}
        </ul>
      )}
      <Action url={urlOf(props)}>{`View the ${thread.type}`}</Action>
    </Layout>
  );
}

/** The plain-text part. Markdown reads better as it was written than as text made from its HTML. */
export function notificationText(props: NotificationProps): string {
  const { thread, headline, text, changes, replyTo } = props;
  const paragraphs = [
    replyTo && REPLY_MARKER,
    props.internal && INTERNAL_MARKER,
    props.outward && OUTWARD_MARKER,
    `${numberOf(thread)}${thread.type === "topic" ? " ·" : ""} ${thread.title}\n${headline}${text ? ":" : "."}`,
    withoutEscapes(withPlainExtras(withPlainMentions(text))),
    changes.map((change) => `* ${change}`).join("\n"),
    `View the ${thread.type}: ${urlOf(props)}`,
    `${reason(props)}\nUnsubscribe: ${props.unsubscribeUrl}`,
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

/** What a reader sees of a notification's content: in its plain-text part, and in its HTML part. */
export function notificationForms(
  title: string,
  { headline, text, changes }: Pick<NotificationProps, "headline" | "text" | "changes">,
): string[] {
  const rendered = wordsIn(renderForMail(text, ""));
  return [withPlainExtras(withPlainMentions(text)), rendered].map((form) =>
    [title, headline, form, ...changes].join("\n"),
  );
}

export const WARNING_REASON =
  "You get this as the assignee, or as an admin in their place. Replies are not read.";

const BANNER = {
  backgroundColor: "#fdf3e1",
  borderRadius: 6,
  color: "#7a4008",
  fontSize: 14,
  fontWeight: 600,
  padding: "6px 14px",
} as const;

const OUTWARD_BANNER = { ...BANNER, backgroundColor: "#ecedfb", color: "#3439a8" } as const;

const COMMENT = {
  border: "1px solid #e4e5e9",
  borderRadius: 6,
  fontSize: 14,
  lineHeight: "22px",
  marginBottom: 16,
  overflowWrap: "anywhere",
  padding: "0 14px",
} as const;

/** A topic's number has no "#", which would make it a ticket's. */
function numberOf({ type, id }: NotificationProps["thread"]): string {
  return type === "topic" ? `Discussion ${id}` : `#${id}`;
}

function urlOf({ appUrl, thread, messageId }: NotificationProps): string {
  const message = thread.type === "topic" ? "post" : "comment";
  return `${appUrl}${thread.path}${messageId ? `#${message}-${messageId}` : ""}`;
}

function reason({ thread, watched, replyTo, internal, warning }: NotificationProps): string {
  if (warning) return WARNING_REASON;
  const verb = thread.type === "topic" ? "post" : internal ? "add an internal note" : "comment";
  return `${replyTo ? `Reply to this mail to ${verb}. ` : ""}You watch this ${watched}.`;
}
