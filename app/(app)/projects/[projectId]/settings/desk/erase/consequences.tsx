import { type ReactNode, useEffect, useRef } from "react";
import { counted } from "@/lib/platform/text/humanize";
import type { ErasurePreview } from "@/lib/tracker/erasure/queries";

const LIST = "list-disc space-y-1 pl-5";
const and = new Intl.ListFormat("en");
const quoted = (texts: string[]): string =>
  and.format(texts.map((text) => `“\u2068${text}\u2069”`));

export function Consequences({ preview }: { preview: ErasurePreview }): ReactNode {
  const { email, names, words, projects, tickets, mentions, waiting, blocks } = preview;
  const start = useRef<HTMLDivElement>(null);
  // The button that led here is gone.
  useEffect(() => start.current!.focus({ preventScroll: true }), []);
  return (
    <div ref={start} tabIndex={-1} className="space-y-4 wrap-anywhere outline-none">
      <div>
        <p className="font-medium">{email}</p>
        {names.length > 0 && <p className="text-muted">Known as {quoted(names)}</p>}
      </div>
      <div className="space-y-1">
        <h3 className="font-medium">What goes</h3>
        <ul className={LIST}>
          {tickets > 0 && (
            <li>
              Their name and address on <strong>{counted(tickets, "ticket")}</strong> in{" "}
              {and.format(projects)}, counting the trash. Both become [erased] in every version of
              the titles, descriptions, comments, notes, fields and file names.
            </li>
          )}
          {words.length > 0 && (
            <li>
              On those tickets, {quoted(words)} alone too, as in a greeting. An everyday word or a
              colleague&apos;s name goes only after a greeting or as a signature. One that another
              outsider on the ticket shares stays.
            </li>
          )}
          {tickets > 0 && (
            <li>
              Their links and reply addresses, mail that still waits to go to them, and the .eml
              files on those tickets that have their address.
            </li>
          )}
          {mentions > 0 && (
            <li>
              Their address in {mentions} {tickets > 0 && "other "}
              {mentions === 1 ? "ticket or topic" : "tickets or topics"}.
            </li>
          )}
          {waiting > 0 && (
            <li>
              {waiting}{" "}
              {waiting === 1 ? "held mail or unconfirmed form" : "held mails or unconfirmed forms"}{" "}
              of theirs, with all that they wrote there.
            </li>
          )}
          {blocks > 0 && <li>The block on their address, so they can write again.</li>}
          <li>What the mail log and saved searches have of them.</li>
        </ul>
      </div>
      <div className="space-y-1">
        <h3 className="font-medium">What stays</h3>
        <ul className={LIST}>
          <li>
            The tickets, and all else that is written there, such as a phone number. Use{" "}
            <strong>Erase a secret</strong> on a ticket for that.
          </li>
          <li>The content of other attachments.</li>
          <li>Mail already sent, webhooks already delivered, exports and backups.</li>
          <li>Projects that you do not manage, and any account with this address.</li>
        </ul>
      </div>
    </div>
  );
}
