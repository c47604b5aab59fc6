import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { requestStartTime } from "@/lib/channels/web/current-user";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { counted } from "@/lib/platform/text/humanize";
import type { ProjectDetails } from "@/lib/tracker/projects/queries";
import { type Figure, targetFigures } from "@/lib/tracker/targets/figures";
import { formatWorkingTime } from "@/lib/tracker/targets/words";

interface ResponseTimesProps {
  project: ProjectDetails;
  days: number;
  /** Whether the rest of the overview is filtered. */
  filtered: boolean;
}

/** How fast the help desk answers and closes. It is for the team. */
export async function ResponseTimes({
  project: { id, publicAddress, rights },
  days,
  filtered,
}: ResponseTimesProps): Promise<ReactNode> {
  if (publicAddress === null || !rights.has("view internal")) return null;
  const since = new Date(requestStartTime() - days * 86_400_000);
  const { requests, capped, answer, close } = await load((user) =>
    targetFigures(user, id, { since }),
  );
  const which = `${capped ? "the latest" : "the"} ${counted(requests, "request")} of the last ${days} days`;
  const description =
    requests === 0
      ? `No request has come in during the last ${days} days.`
      : `Of ${which}${filtered ? ", whatever the filter" : ""}. Times are working time, without the waits for the requester.`;
  const judged = answer.met + answer.missed + close.met + close.missed;

  return (
    <Section title="Response times" description={description}>
      {requests > 0 && (
        <dl className="grid grid-cols-2 gap-3 lg:grid-cols-4">
          <Median label="Median time to first answer" figure={answer} done="answered" />
          <Share label="First answers on target" figure={answer} />
          <Median label="Median time to closing" figure={close} done="closed" />
          <Share label="Closings on target" figure={close} />
        </dl>
      )}
      {judged === 0 && rights.has("manage") && (
        <p className="not-first:mt-3">
          <Link href={`${paths.deskSettings(id)}/targets`} className="text-link">
            Set working hours and targets
          </Link>
        </p>
      )}
    </Section>
  );
}

interface FigureProps {
  label: string;
  figure: Figure;
}

function Median({ label, figure, done }: FigureProps & { done: string }): ReactNode {
  const { medianSeconds, count } = figure;
  return medianSeconds === null ? (
    <Tile label={label} note={`None ${done} yet`} />
  ) : (
    <Tile
      label={label}
      value={formatWorkingTime(medianSeconds)}
      note={`${count.toLocaleString("en")} ${done}`}
    />
  );
}

function Share({ label, figure: { met, missed } }: FigureProps): ReactNode {
  if (met + missed === 0) return <Tile label={label} note="No target met or missed" />;
  // It is rounded down, so that 100% means that none was missed.
  const value = `${Math.floor((100 * met) / (met + missed))}%`;
  const note = `${met.toLocaleString("en")} met, ${missed.toLocaleString("en")} missed`;
  return <Tile {...{ label, value, note }} />;
}

function Tile({ label, value, note }: { label: string; value?: string; note: string }): ReactNode {
  return (
    <div className="flex flex-col rounded-lg border px-3 py-2.5">
      <dt className="grow text-muted">{label}</dt>
      <dd className="mt-1 text-xl font-semibold tabular-nums">{value ?? "–"}</dd>
      <dd className="text-xs text-muted">{note}</dd>
    </div>
  );
}
