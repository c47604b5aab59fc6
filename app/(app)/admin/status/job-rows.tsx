import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Badge } from "@/components/ui/badge";
import { Row, RowEnd, RowText, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import type { FailedJob } from "@/lib/ops/status/failed-jobs";
import { counted, humanize } from "@/lib/platform/text/humanize";
import { discardJobAction, retryJobAction } from "./actions";

export function JobRows({ jobs }: { jobs: FailedJob[] }): ReactNode {
  if (jobs.length === 0) return null;
  return (
    <Rows aria-label="Failed jobs">
      {jobs.map(({ id, task, attempts, lastError, nextAttemptAt }) => (
        <Row key={id}>
          <RowText title={humanize(task)} problem={lastError ?? "It was cut off before it ended."}>
            Job {id}, {counted(attempts, "attempt")}
            {nextAttemptAt && (
              <>
                , due again <Time at={nextAttemptAt} />
              </>
            )}
          </RowText>
          <RowEnd>
            <Badge tone={nextAttemptAt ? "plain" : "warning"}>
              {nextAttemptAt ? "Delayed" : "Given up"}
            </Badge>
            <ActionButton
              size="small"
              aria-label={`Retry job ${id}`}
              action={retryJobAction.bind(null, id)}
            >
              Retry
            </ActionButton>
            {!nextAttemptAt && (
              <ActionButton
                size="small"
                aria-label={`Discard job ${id}`}
                action={discardJobAction.bind(null, id)}
              >
                Discard
              </ActionButton>
            )}
          </RowEnd>
        </Row>
      ))}
    </Rows>
  );
}
