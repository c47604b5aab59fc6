import { sql } from "drizzle-orm";
import { journalEntries, projects, requests } from "@/db/schema";
import type { Listener, WrittenEntry } from "@/lib/core/journal";
import { enqueueAll } from "@/lib/platform/jobs/enqueue";
import { refreshRequests } from "./refresh";

/** Keeps `requests` current: a ticket's row at once, and those of a project or a state by a job. */
export const keepRequestsCurrent: Listener = async (tx, entries) => {
  const ids = entries.filter(movesClock).map(({ subjectId }) => subjectId);
  await refreshRequests(tx, [...new Set(ids)]);
  const jobs = entries.flatMap(reachOf);
  if (jobs.length > 0) await enqueueAll(tx, "recomputeRequests", jobs);
};

const { subjectType, subjectId, projectId } = journalEntries;

// So a project without a help desk pays no query.
keepRequestsCurrent.only = sql`case ${subjectType}
  when 'ticket' then exists (select from ${requests} where ${requests.id} = ${subjectId})
    or exists (select from ${projects} where ${projects.id} = ${projectId} and ${projects.publicAddress} is not null)
  when 'state' then exists (select from ${requests})
  else ${subjectType} in ('project', 'response_targets') end`;

const PROPERTIES = ["comments", "state", "priority", "project", "requester"];

function movesClock({ subjectType: type, action, lines }: WrittenEntry): boolean {
  if (type !== "ticket") return false;
  if (action !== "update") return ["create", "delete", "restore"].includes(action);
  return lines.some(
    (line) => !line.fieldId && !line.internal && PROPERTIES.includes(line.property),
  );
}

function reachOf(entry: WrittenEntry): { projectId?: number; stateId?: number }[] {
  const { subjectType: type, subjectId: id, action, lines } = entry;
  if (type === "response_targets") return [{ projectId: id }];
  if (action !== "update") return [];
  const changed = (name: string) => lines.find(({ property }) => property === name);
  if (type === "state" && changed("closed")) return [{ stateId: id }];
  const address = type === "project" ? changed("publicAddress") : undefined;
  return address && !(address.old && address.new) ? [{ projectId: id }] : [];
}
