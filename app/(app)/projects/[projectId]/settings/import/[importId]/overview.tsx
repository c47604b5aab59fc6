import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Mark } from "@/components/fields/mark";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Section } from "@/components/ui/page";
import { Row, Rows } from "@/components/ui/rows";
import { DATE_FIELDS } from "@/lib/channels/import/fields";
import type { Choices } from "@/lib/channels/import/input";
import type { Preview, PreviewRow } from "@/lib/channels/import/preview";
import { counted, humanize } from "@/lib/platform/text/humanize";
import { calendarDay, exactTime } from "@/lib/platform/time/format";
import { ticketField } from "@/lib/tracker/fields/built-in";
import { chooseForImportAction, discardImportAction, startImportAction } from "../actions";
import { CreateMissing } from "./create-missing";

export interface PreviewProps {
  id: number;
  preview: Preview;
  choices: Choices;
}

/** Shows what the import would do, any problems that block it, and the button that starts it. */
export function Overview({
  id,
  preview,
  choices,
  stale,
}: PreviewProps & { stale: boolean }): ReactNode {
  const { tickets, comments, refusal, firstRows } = preview;
  const found = `${counted(tickets, "ticket")} and ${counted(comments, "comment")} to import`;
  const headline = refusal ? "This file cannot be imported yet" : tickets ? found : "Nothing new";

  return (
    <>
      <div className="space-y-3">
        <div className="flex flex-wrap items-center gap-2 rounded-lg border bg-sunken p-3 pl-4">
          <p role="status" className="flex-1 basis-64 text-base font-semibold">
            {stale ? "Updating the preview…" : headline}
          </p>
          <ActionButton action={discardImportAction.bind(null, id)}>Discard</ActionButton>
          <ActionButton
            look="primary"
            action={startImportAction.bind(null, id)}
            disabled={stale || Boolean(refusal) || tickets === 0}
          >
            Start Import
          </ActionButton>
        </div>
        <Problems id={id} preview={preview} choices={choices} />
      </div>
      <Creation id={id} preview={preview} choices={choices} />
      <Sentences title="Planning" sentences={preview.planning ?? []} />
      <Sentences title="Requesters" sentences={preview.contacts ?? []} />
      {firstRows.length > 0 && (
        <Section title="First rows">
          <Rows aria-label="First rows">
            {firstRows.map((row, index) => (
              <FirstRow key={index} row={row} timeZone={choices.timeZone ?? "UTC"} />
            ))}
          </Rows>
        </Section>
      )}
      <LeftOut sentences={preview.leftOut} />
    </>
  );
}

function Creation({ id, preview: { creation }, choices }: PreviewProps): ReactNode {
  if (!creation) return null;
  return (
    <Section title="Types and fields">
      <CreateMissing importId={id} checked={choices.createMissing ?? creation.chosen} />
      {creation.creates.length > 0 && (
        <ul aria-label="New in the project" className="mt-3 list-disc space-y-1 pl-5 text-muted">
          {creation.creates.map((sentence) => (
            <li key={sentence}>{sentence}</li>
          ))}
        </ul>
      )}
    </Section>
  );
}

export function LeftOut({ sentences }: { sentences: string[] }): ReactNode {
  return <Sentences title="Left out" sentences={sentences} />;
}

function Sentences({ title, sentences }: { title: string; sentences: string[] }): ReactNode {
  if (sentences.length === 0) return null;
  return (
    <Section title={title}>
      <ul className="list-disc space-y-1 pl-5 text-muted">
        {sentences.map((sentence) => (
          <li key={sentence}>{sentence}</li>
        ))}
      </ul>
    </Section>
  );
}

function Problems({ id, preview, choices }: PreviewProps): ReactNode {
  const { refusal, errors, badRows, warnings, hasUnevenRows } = preview;
  const { skipErrors = false, allowUnevenRows = false } = choices;
  const unevenButton = (
    <ActionButton
      size="small"
      action={chooseForImportAction.bind(null, id, { allowUnevenRows: !allowUnevenRows })}
    >
      {allowUnevenRows ? "Do not allow" : "Allow"} uneven rows
    </ActionButton>
  );
  return (
    <>
      {refusal && !(errors[0] && refusal.startsWith(errors[0])) && (
        <Alert tone="danger">
          <p>{refusal}</p>
        </Alert>
      )}
      {badRows > 0 && (
        <Alert tone={skipErrors ? "warning" : "danger"}>
          {errors.map((error) => (
            <p key={error}>{error}</p>
          ))}
          {badRows > errors.length && <p>And {counted(badRows - errors.length, "more row")}.</p>}
          <div className="mt-1 flex flex-wrap gap-2">
            <ActionButton
              size="small"
              action={chooseForImportAction.bind(null, id, { skipErrors: !skipErrors })}
            >
              {skipErrors ? "Do not leave out" : "Leave out"} {counted(badRows, "row")}
            </ActionButton>
            {hasUnevenRows && unevenButton}
          </div>
        </Alert>
      )}
      {warnings.length > 0 && (
        <Alert tone="warning">
          <p className="font-medium">These rows are imported, but check them.</p>
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
          {allowUnevenRows && <div className="mt-1">{unevenButton}</div>}
        </Alert>
      )}
    </>
  );
}

function FirstRow({ row, timeZone }: { row: PreviewRow; timeZone: string }): ReactNode {
  const facts = [
    row.author && `By ${row.author}`,
    row.createdAt && exactTime(new Date(row.createdAt), timeZone),
    row.assignee && `Assigned to ${row.assignee}`,
    row.priority !== "normal" && `${humanize(row.priority)} priority`,
    ...DATE_FIELDS.map(({ key, prefix }) => row[key] && `${prefix} ${calendarDay(row[key])}`),
    row.tags.length > 0 && `Tagged ${row.tags.join(", ")}`,
    ...(row.values ?? []),
    row.comments > 0 && counted(row.comments, "comment"),
  ].filter(Boolean);

  return (
    <Row>
      <p className="min-w-0 flex-1 font-medium">
        {row.key && <span className="mr-2 text-xs font-normal text-muted">{row.key}</span>}
        {row.title}
      </p>
      {row.confidential && <Mark inline look={ticketField("confidential").on} />}
      <Badge>{row.state}</Badge>
      {facts.length > 0 && <p className="w-full text-xs text-muted">{facts.join(" · ")}</p>}
    </Row>
  );
}
