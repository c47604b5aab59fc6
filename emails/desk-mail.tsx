import { Link, Text } from "@react-email/components";
import type { ReactNode } from "react";
import type { ContactMailKind } from "@/db/schema";
import { REPLY_MARKER } from "@/lib/channels/inbound/marker";
import { withInlineStyles, wordsIn } from "@/lib/platform/markdown/mail";
import { plainForOutsiders, renderForOutsiders } from "@/lib/platform/markdown/outsiders";
import { formatSize } from "@/lib/tracker/files/limits";
import { DeskLayout } from "./desk-layout";
import { Action, MUTED } from "./layout";

// lib/channels/inbound cuts this frame from answers, so its words must change in step.

export interface MailedFile {
  id: number;
  name: string;
  size: number;
  /** False if the file does not fit into the mail. */
  attached: boolean;
  /** Set for an image that the text shows. */
  contentId?: string;
}

export interface DeskMailProps {
  kind: Exclude<ContactMailKind, "received">;
  deskName: string;
  ticketId: number;
  authorName: string;
  /** Markdown. */
  text: string;
  files: MailedFile[];
  appUrl: string;
  /** The signed link to the conversation. Unset if the team has ended it. */
  url?: string;
  /** Unset if incoming mail is not set up. */
  replyTo?: string;
}

const VIEW = "View the conversation";
const LEFT_OUT = "Not attached, because of its size:";

export function DeskMail(props: DeskMailProps): ReactNode {
  const { text, files, url, replyTo } = props;
  const attached = attachedLine(files);
  return (
    <DeskLayout name={heading(props)} firstLine={replyTo && REPLY_MARKER} footnote={footer(props)}>
      <Text style={text ? { ...MUTED, marginBottom: 0 } : undefined}>{headline(props)}</Text>
      {text && <div style={BODY} dangerouslySetInnerHTML={{ __html: htmlOf(props) }} />}
      {attached && <Text style={FILES}>{attached}</Text>}
      {leftOut(files).map((file) => (
        <Text key={file.id} style={FILES}>
          {LEFT_OUT} {url ? <Link href={fileUrl(url, file)}>{labelOf(file)}</Link> : labelOf(file)}
        </Text>
      ))}
      {url && <Action url={url}>{VIEW}</Action>}
    </DeskLayout>
  );
}

export function deskMailText(props: DeskMailProps): string {
  return textAround(plainForOutsiders(props.text, props.appUrl), props);
}

/** What a reader sees of the whole mail: in its plain-text part, and in its HTML part. */
export function deskMailForms(props: DeskMailProps): string[] {
  return [deskMailText(props), textAround(wordsIn(htmlOf(props)), props)];
}

function textAround(text: string, props: DeskMailProps): string {
  const { files, url, replyTo } = props;
  const paragraphs = [
    replyTo && REPLY_MARKER,
    heading(props),
    headline(props),
    text,
    attachedLine(files),
    ...leftOut(files).map(
      (file) => `${LEFT_OUT} ${labelOf(file)}${url ? ` ${fileUrl(url, file)}` : ""}`,
    ),
    url && `${VIEW}: ${url}`,
    footer(props),
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

const BODY = { fontSize: 14, lineHeight: "22px", overflowWrap: "anywhere" } as const;
const CELL = "border-bottom:1px solid #e4e5e9;padding:2px 12px 2px 0;text-align:left";
const TAG_STYLES = {
  img: "max-width:100%",
  blockquote: "border-left:3px solid #e4e5e9;color:#5f636e;margin:0;padding-left:12px",
  th: CELL,
  td: CELL,
};
const FILES = { ...MUTED, overflowWrap: "anywhere" } as const;

function heading({ deskName, ticketId }: DeskMailProps): string {
  return `${deskName} · Request #${ticketId}`;
}

function headline({ kind, authorName }: DeskMailProps): string {
  if (kind === "acknowledgement") return "We have received your request.";
  return `${authorName} ${kind === "opening" ? "opened this request for you" : "answered"}:`;
}

function htmlOf({ text, files, appUrl, url }: DeskMailProps): string {
  const find = (id: number): MailedFile | undefined => files.find((file) => file.id === id);
  const html = renderForOutsiders(text, {
    appUrl,
    fileUrl: (id) => url && find(id) && fileUrl(url, { id }),
    imageUrl(id) {
      const contentId = find(id)?.contentId;
      return contentId && `cid:${contentId}`;
    },
  });
  return withInlineStyles(html).replace(
    /<(img|blockquote|th|td)\b(?: style="([^"]*)")?/g,
    (_, tag: keyof typeof TAG_STYLES, own: string = "") =>
      `<${tag} style="${TAG_STYLES[tag]};${own}"`,
  );
}

function attachedLine(files: MailedFile[]): string | undefined {
  const names = files.flatMap(({ name, attached }) => (attached ? name : []));
  return names.length > 0 ? `Attached: ${names.join(", ")}` : undefined;
}

function leftOut(files: MailedFile[]): MailedFile[] {
  return files.filter(({ attached }) => !attached);
}

function labelOf({ name, size }: MailedFile): string {
  return `${name} (${formatSize(size)})`;
}

function fileUrl(conversationUrl: string, { id }: { id: number }): string {
  return `${conversationUrl}/files/${id}`;
}

function footer({ kind, ticketId, url, replyTo }: DeskMailProps): string {
  const how = replyTo
    ? `Reply to this mail to add to request #${ticketId}.`
    : `Replies to this mail are not read.${url ? " To answer, view the conversation." : ""}`;
  return kind === "acknowledgement"
    ? `${how} If you did not write to us, you can ignore this mail.`
    : how;
}
