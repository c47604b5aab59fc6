import { createHash } from "node:crypto";
import type { Email } from "postal-mime";
import { db } from "@/db/client";
import type { Token } from "@/lib/accounts/mail-keys/tokens";
import { type Tx, mutation } from "@/lib/core/mutation";
import { advisoryLock } from "@/lib/core/mutation/advisory-lock";
import { type Actor, requireRight } from "@/lib/core/permissions";
import { withoutMarkup } from "@/lib/platform/markdown/plain";
import { excerpt } from "@/lib/platform/text/clean";
import { createComment } from "@/lib/tracker/comments/create";
import { createPost } from "@/lib/tracker/posts/create";
import { getProject } from "@/lib/tracker/projects/queries";
import { isMailedOutside } from "@/lib/tracker/requests/outward";
import { createTicket } from "@/lib/tracker/tickets/create";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { getTopic } from "@/lib/tracker/topics/queries";
import { uploadAttachments } from "./attachments";
import { textOf } from "./body";
import { toCutText, toPostableText } from "./content";
import { attachedText } from "./parts/attached-text";
import { withinRateLimit } from "./rate-limit";
import { readContent } from "./read-content";
import { type ReceivedMail, recordMail, wasAccepted } from "./record";
import { DuplicateDelivery, EmptyReply } from "./refusal";
import { readReply } from "./reply";
import { QUOTES_INTERNAL, answersInternal } from "./reply/internal";
import { tellKeptAsNote } from "./reply/kept-as-note";
import { forOutsiders } from "./reply/outward";
import { saveCutText } from "./save-cut-text";
import { type MailToken, actorFor } from "./sender";

export type Posted = { ticketId: number; commentId?: number } | { postId: number };

/** Turns a message into a comment, a post or a ticket, through the same verbs that the web pages use. */
export async function postMail(
  email: Email,
  mail: ReceivedMail & { subject: string; original: Buffer },
  token: MailToken,
  tokens: string[],
): Promise<Posted> {
  const isReply = token.purpose !== "new ticket";
  const fingerprint = fingerprintOf(email, token, await textOf(email, mail.original));

  // The transaction below checks all this again. Checking early avoids storing the attachments of a
  // duplicate, or of a sender who lacks the right.
  if (await wasAccepted(db(), fingerprint)) throw new DuplicateDelivery();

  return withinRateLimit(token, async () => {
    const actor = actorFor(email, token);
    const ticket = token.purpose === "reply" ? await getTicket(actor, token.thingId) : undefined;
    if (token.toNote) requireRight(ticket!.rights, "view internal");
    if (token.purpose === "reply to topic") await getTopic(actor, token.thingId);
    if (!isReply) requireRight((await getProject(actor, token.thingId)).rights, "create tickets");

    const { body, files } = await readContent(email, mail.original);
    const uploads = await uploadAttachments(actor, files, tokens);
    const { fileIds } = uploads;
    const reply = isReply ? await readReply(email, body, token) : undefined;
    const whole = reply?.text ?? body.replace(/^\s*\n/, "");
    const attached = ticket?.rights.has("view internal") ? await attachedText(files) : "";
    const isNote =
      ticket &&
      (token.toNote ||
        QUOTES_INTERNAL.test(attached) ||
        (await answersInternal(actor, ticket, body, whole)));
    const { written, internal } =
      ticket && !isNote
        ? await forOutsiders(actor, ticket, whole, attached)
        : { written: whole, internal: isNote };
    const isKeptBack = internal && !token.toNote && (await isMailedOutside(actor, token.thingId));
    const text = toPostableText(written, tokens, uploads);
    const cut = reply ? toCutText({ body, cut: reply.cut, posted: text }, tokens, uploads) : "";

    return mutation(async (tx) => {
      await advisoryLock(tx, `mail ${fingerprint}`);
      if (await wasAccepted(tx, fingerprint)) throw new DuplicateDelivery();
      const posted = await (isReply
        ? postReply(tx, actor, token, { text, cut, fileIds, internal })
        : postTicket(tx, actor, token.thingId, {
            title: mail.subject,
            description: text,
            fileIds,
          }));
      await recordMail(tx, mail, { ...posted, fingerprint });
      if (isKeptBack && "commentId" in posted)
        await tellKeptAsNote(tx, email, token, posted.commentId!);
      return posted;
    })(actor);
  });
}

async function postReply(
  tx: Tx,
  actor: Actor,
  { purpose, thingId }: Token,
  { cut, ...input }: { text: string; cut: string; fileIds: number[]; internal?: boolean },
): Promise<Posted> {
  if (!input.text && input.fileIds.length === 0) throw new EmptyReply();
  const posted =
    purpose === "reply to topic"
      ? { postId: (await createPost.within(tx, actor, thingId, input)).id }
      : {
          ticketId: thingId,
          commentId: (await createComment.within(tx, actor, thingId, input)).id,
        };
  await saveCutText(tx, posted, cut);
  return posted;
}

async function postTicket(
  tx: Tx,
  actor: Actor,
  projectId: number,
  input: { title: string; description: string; fileIds: number[] },
): Promise<Posted> {
  const title = input.title || excerpt(withoutMarkup(input.description), 80) || "(no subject)";
  return { ticketId: (await createTicket.within(tx, actor, projectId, { ...input, title })).id };
}

// The fingerprint identifies duplicate deliveries. It covers the content as well as the Message-ID,
// because some senders omit that header and some reuse its value.
function fingerprintOf(email: Email, { purpose, owner, thingId }: Token, body: string): string {
  const files = email.attachments.map(({ filename, content }) => [
    filename,
    (content as ArrayBuffer).byteLength,
  ]);
  const parts = [
    purpose,
    owner.id,
    thingId,
    email.messageId ?? [email.date, email.subject],
    body.trim(),
    files,
  ];
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}
