import { and, eq, sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Project, projects, states, tickets, workflows } from "@/db/schema";
import {
  type Actor,
  type Rights,
  type SeenTicket,
  asSeen,
  projectVisibleTo,
  rightsOnFound,
  ticketVisibleTo,
  statementForViewer,
  statesForAuthor,
} from "@/lib/core/permissions";
import { NotFound } from "@/lib/platform/errors";
import { type Id, toId } from "@/lib/platform/input/ids";
import { type Requester, hasContacts, requesterColumn } from "@/lib/tracker/contacts/columns";
import { TICKET_FIELDS, type TicketValues } from "@/lib/tracker/fields/built-in";
import { fieldColumns, optionalColumns } from "@/lib/tracker/fields/columns";
import { customValues } from "@/lib/tracker/fields/custom-values";
import type { CustomField, CustomValues, EstimateUnit, Values } from "@/lib/tracker/fields/field";
import { describedFields } from "@/lib/tracker/fields/values/described";
import { hasLinks } from "@/lib/tracker/relations/has-links";
import { type ShownTargets, ticketTargets } from "@/lib/tracker/targets/column";
import type { Limits } from "@/lib/tracker/transitions/limits";
import { limitsFrom } from "@/lib/tracker/transitions/queries";
import type { Imported, Named } from "./imported";
import { originColumns } from "./origin";

export interface TicketDetails extends Omit<SeenTicket, "deletedAt" | "rank">, TicketValues {
  type: Values["type"];
  milestone: Values["milestone"];
  /** Null without an estimate. */
  estimateUnit: EstimateUnit | null;
  fields: CustomValues;
  /** The descriptions of `fields`, without their options. A guest has no other. */
  customFields: CustomField[];
  author: Named | null;
  requester: Requester | null;
  /** Whether it has a requester or, as far as the reader may know, someone in copy. */
  hasContacts: boolean;
  imported: Imported | null;
  targets: ShownTargets | null;
  /** Whether it has a link to a ticket that the reader sees. */
  linked: boolean;
  /** Whether its project's help desk is on. A guest learns this too, since their comments are mailed. */
  deskOn: boolean;
  /** Null for a guest, to whom only this ticket is shared. */
  project: Pick<Project, keyof typeof projectColumns> | null;
  rights: Rights;
  /** The ids of the states that the reader may choose as its author, without `change states`. */
  authorStates: number[];
  /** The project's transitions, if it has any and the reader may change the state at all. */
  limits?: Limits;
  /** Whether its project has any, even if they do not bind the reader. */
  /** The state that each of the project's transitions leads to. */
  transitionTargets: number[];
}

export async function getTicket(actor: Actor, ticketId: Id): Promise<TicketDetails> {
  const [row] = await readTicket(actor, { id: toId(ticketId) });
  if (!row) throw new NotFound("ticket");

  const { ticket: stored, transitions, ...related } = row;
  const rights = await rightsOnFound(db(), actor, stored);
  // The rank could tell of hidden tickets, so it does not reach a page.
  const { rank, ...ticket } = asSeen(stored, rights);
  const authorStates = await statesForAuthor(db(), rights, ticket);
  const changesState = rights.has("change states") || authorStates.length > 0;
  const limits = changesState ? await limitsFrom(db(), actor, rights, transitions) : undefined;
  const milestoneId = related.milestone?.id ?? null;
  return {
    ...ticket,
    ...related,
    milestoneId,
    hasContacts: rights.has("view internal") ? related.hasContacts : related.requester !== null,
    rights,
    authorStates,
    limits,
    transitionTargets: transitions?.map(({ to_state_id }) => to_state_id) ?? [],
  };
}

/** The fields that are read from other tables. The ticket's own row has the values of the rest. */
const REFERENCE_FIELDS = TICKET_FIELDS.filter(
  (field) => field.kind === "state" || field.kind === "person" || field.kind === "tags",
);

const projectColumns = {
  id: projects.id,
  name: projects.name,
  minDescription: projects.minDescription,
  usesEstimates: projects.usesEstimates,
  estimateUnit: projects.estimateUnit,
  tracksTime: projects.tracksTime,
  publicAddress: projects.publicAddress,
};

const readTicket = statementForViewer((viewer) =>
  db()
    .select({
      ticket: tickets,
      ...fieldColumns(REFERENCE_FIELDS),
      ...optionalColumns,
      fields: customValues(viewer),
      customFields: describedFields(viewer),
      ...originColumns,
      requester: requesterColumn(viewer),
      hasContacts,
      linked: hasLinks(viewer),
      deskOn: sql<boolean>`exists (select from ${projects} own
        where own.id = ${tickets.projectId} and own.public_address is not null)`,
      targets: ticketTargets(viewer),
      transitions: workflows.transitions,
      project: projectColumns,
    })
    .from(tickets)
    .innerJoin(states, eq(states.id, tickets.stateId))
    .leftJoin(projects, and(eq(projects.id, tickets.projectId), projectVisibleTo(viewer)))
    .leftJoin(workflows, eq(workflows.id, tickets.projectId))
    .where(and(eq(tickets.id, sql.placeholder("id")), ticketVisibleTo(viewer))),
);
