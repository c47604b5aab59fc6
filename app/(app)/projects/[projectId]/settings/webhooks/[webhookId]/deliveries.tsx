import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { Row, RowEnd, RowText, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { type Delivery, listDeliveries } from "@/lib/channels/webhooks/deliveries";
import type { WebhookDetails } from "@/lib/channels/webhooks/queries";
import { counted, humanize } from "@/lib/platform/text/humanize";
import { redeliverAction } from "../actions";

const TONES = {
  delivered: "accent",
  failed: "warning",
  pending: "plain",
  withheld: "plain",
} as const;

export async function Deliveries({
  webhook,
  page,
}: {
  webhook: WebhookDetails;
  page: unknown;
}): Promise<ReactNode> {
  const { deliveries, paging } = await load((user) => listDeliveries(user, webhook.id, page));
  return (
    <Section title="Deliveries" description="Of the last 30 days, newest first.">
      {deliveries.length === 0 ? (
        <p className="text-muted">None yet. Change a ticket to make one.</p>
      ) : (
        <Rows aria-label="Deliveries">
          {deliveries.map((delivery) => (
            <DeliveryRow key={delivery.id} delivery={delivery} />
          ))}
        </Rows>
      )}
      <Pagination paging={paging} path={paths.webhooks(webhook.projectId, webhook.id)} />
    </Section>
  );
}

function DeliveryRow({ delivery }: { delivery: Delivery }): ReactNode {
  const { id, type, subjectId, status, attempts, responseStatus, problem } = delivery;
  const notes = [
    attempts > 1 && counted(attempts, "attempt"),
    problem ?? (responseStatus && `Answered ${responseStatus}`),
  ];
  return (
    <Row>
      <RowText
        title={
          <Link href={paths.entry(delivery.entryId)} className="hover:underline">
            {type} <span className="font-normal text-muted">#{subjectId}</span>
          </Link>
        }
      >
        <Time at={delivery.attemptedAt ?? delivery.createdAt} />
        {notes.map((note) => (note ? ` · ${note}` : ""))}
      </RowText>
      <RowEnd>
        <Badge tone={TONES[status]}>{humanize(status)}</Badge>
        <ActionButton
          look="quiet"
          size="small"
          aria-label={`Redeliver ${type} #${subjectId}`}
          action={redeliverAction.bind(null, id)}
        >
          Redeliver
        </ActionButton>
      </RowEnd>
    </Row>
  );
}
