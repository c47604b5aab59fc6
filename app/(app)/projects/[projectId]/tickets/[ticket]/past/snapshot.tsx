import { clsx } from "clsx";
import { Fragment, type ReactNode } from "react";
import { InternalMark } from "@/components/fields/internal-mark";
import { SafeLink } from "@/components/fields/safe-link";
import { RichText } from "@/components/text/rich-text";
import { ImportedMark, authorOf } from "@/components/tickets/imported-mark";
import { Avatar } from "@/components/ui/avatar";
import { ButtonLink } from "@/components/ui/button";
import { Time } from "@/components/ui/time";
import { WriterName } from "@/components/ui/writer-name";
import { withQuery } from "@/lib/channels/web/paths";
import type { References } from "@/lib/platform/markdown/page";
import { PANEL_FIELDS } from "@/lib/tracker/fields/built-in";
import type { Field } from "@/lib/tracker/fields/field";
import { optionalFields } from "@/lib/tracker/fields/optional";
import { labelBeside, textOf } from "@/lib/tracker/fields/text";
import type { PastTicket } from "@/lib/tracker/history/past";
import { NOTE_BOX, NoteBadge } from "../../../../../_conversation/note-look";
import { textView } from "../../../../../_text/text-view";
import { WrittenText } from "../../../../../_text/written-text";

interface SnapshotProps {
  past: PastTicket;
  /** The page's path, without a query. */
  path: string;
  /** Whether these are older comments, and not the latest at that point. */
  paged: boolean;
  /** The tickets that the texts name, as they are today. */
  references?: References;
}

export function Snapshot({ past, path, paged, references = {} }: SnapshotProps): ReactNode {
  const entry = past.entry.id;
  const facts = [
    ["Project", past.project?.id ? past.project.name : ""],
    [
      "Requester",
      past.requester && [past.requester.name, past.requester.email].filter(Boolean).join(", "),
    ],
    ["In copy", past.members.copies?.map(({ label }) => label).join(", ")],
    ...[...optionalFields([], past), ...PANEL_FIELDS].map((field) => [
      labelBeside(field),
      textOf(field, past),
    ]),
  ];

  return (
    <section
      aria-label="The ticket then"
      className="space-y-4 rounded-lg border border-dashed border-control p-4"
    >
      <h2 className="text-lg font-semibold">{past.title}</h2>
      <dl className="grid grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-x-4 gap-y-1 border-b pb-4">
        {facts.map(
          ([name, value]) =>
            value && (
              <Fragment key={name}>
                <dt className="text-muted">{name}</dt>
                <dd>{value}</dd>
              </Fragment>
            ),
        )}
        {past.customFields.map((field) => (
          <Fragment key={field.key}>
            <dt className="wrap-anywhere text-muted">
              {field.label} {field.custom.internal && <InternalMark />}
            </dt>
            <dd className="wrap-anywhere">{pastValue(field, textOf(field, past), references)}</dd>
          </Fragment>
        ))}
      </dl>
      {!past.description && <p className="text-muted">No description.</p>}
      <WrittenText
        type="ticket"
        id={past.id}
        {...textView(past.description, {
          references,
          files: past.files,
          outside: past.author?.outside,
        })}
      />
      {past.older && (
        <ButtonLink href={withQuery(path, { entry, before: past.older })}>
          Older comments
        </ButtonLink>
      )}
      {past.comments.map(({ id, author, imported, text, files, createdAt, internal }) => (
        <article
          key={id}
          className={clsx(
            "space-y-2 rounded-lg border px-3.5 py-3",
            internal ? NOTE_BOX : "bg-raised",
          )}
        >
          <p className="flex flex-wrap items-center gap-x-2 text-[13px] text-muted">
            <Avatar person={author} />{" "}
            <WriterName name={authorOf({ author, imported })} outside={author?.outside} />{" "}
            <Time at={createdAt} />
            {imported && <ImportedMark {...imported} />}
            {internal && <NoteBadge />}
          </p>
          <WrittenText
            type="comment"
            id={id}
            {...textView(text, { references, files, outside: author?.outside })}
          />
        </article>
      ))}
      {paged && <ButtonLink href={withQuery(path, { entry })}>Latest comments</ButtonLink>}
    </section>
  );
}

function pastValue({ kind }: Field, text: string, references: References): ReactNode {
  if (kind === "url") return <SafeLink url={text} />;
  if (kind !== "long_text") return text;
  return <RichText html={textView(text, { references, files: [] }).html} />;
}
