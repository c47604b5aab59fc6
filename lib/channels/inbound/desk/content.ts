import type { Contact } from "@/db/schema";
import type { Actor } from "@/lib/core/permissions";
import { uploadAttachments } from "../attachments";
import { toCutText, toPostableText } from "../content";
import type { MailFile } from "../parts/mail-file";
import { MAX_MEGABYTES } from "../read";
import { readContent } from "../read-content";
import { readAnswer } from "../reply/desk";
import type { DeskMail } from "./mail";

/** What a message says, before anything of it is stored. */
export interface Written {
  body: string;
  /** The sender's own words, and the rest of the body. */
  text: string;
  cut: string;
  files: MailFile[];
}

export interface Postable {
  text: string;
  cut: string;
  fileIds: number[];
}

const TOO_LARGE_NOTE = `This mail was larger than ${MAX_MEGABYTES} MB. Only its start was kept, without its files.`;

/** Given the contact whose mail it answers, this leaves out the quotation of that mail. */
export async function readWritten(
  mail: DeskMail,
  answered?: Pick<Contact, "id" | "ticketId">,
): Promise<Written> {
  const { body, files } = await readContent(mail.email, mail.record.original);
  const { text, cut } = answered
    ? await readAnswer(mail.email, body, answered)
    : { text: body.replace(/^\s*\n/, ""), cut: "" };
  return { body, text, cut, files: mail.tooLarge ? [] : files };
}

/** Stores the files as the actor's uploads, and makes the texts that are posted with them. */
export async function toPostable(
  actor: Actor,
  { tokens, tooLarge }: DeskMail,
  { body, text, cut, files }: Written,
): Promise<Postable> {
  const uploads = await uploadAttachments(actor, files, tokens);
  if (tooLarge) uploads.notes.push(TOO_LARGE_NOTE);
  const posted = toPostableText(text, tokens, uploads);
  return {
    text: posted,
    cut: toCutText({ body, cut, posted }, tokens, uploads),
    fileIds: uploads.fileIds,
  };
}
