import { sql } from "drizzle-orm";
import { idList } from "@/db/among";
import type { Database } from "@/db/client";
import { ticketRelations } from "@/db/schema";
import type { Link } from "./kinds";
import { MAX_CHILDREN, MAX_LEVELS, MAX_RELATIONS } from "./limits";

type Edges = Map<number, Set<number>>;

/** Reads all links that bear on new ones at these tickets, also those of hidden and deleted tickets. */
export async function loadGraph(db: Database, ticketIds: number[]): Promise<LinkGraph> {
  if (ticketIds.length === 0) return new LinkGraph([]);
  const { fromId, toId, kind } = ticketRelations;
  const stored = await db.execute<Link>(sql`
    with recursive reached (id) as (
      select unnest(${idList(ticketIds)}::integer[])
      union select case when ${fromId} = reached.id then ${toId} else ${fromId} end from reached
        join ${ticketRelations} on (${fromId} = reached.id or ${toId} = reached.id) and ${kind} <> 'relates')
    select distinct ${fromId} as "fromId", ${toId} as "toId", ${kind} from reached
      join ${ticketRelations} on ${fromId} = reached.id or ${toId} = reached.id`);
  return new LinkGraph(stored);
}

/** Holds many new links to the rules of `checkLink` in memory, where that would take queries for each. */
export class LinkGraph {
  private readonly forward = noEdges();
  private readonly backward = noEdges();
  private readonly relationCounts = new Map<number, number>();
  /** The number of levels of a ticket's subtree, if it has children. */
  private readonly levels = new Map<number, number>();
  private readonly storedStarts = new Set<string>();

  constructor(stored: Link[]) {
    for (const link of stored) {
      this.add(link);
      if (isSingle(link)) this.storedStarts.add(`${link.kind} ${link.fromId}`);
    }
  }

  has({ fromId, kind, toId }: Link): boolean {
    return this.forward[kind].get(fromId)?.has(toId) ?? false;
  }

  /** Whether the ticket had its one parent or original already. That may be hidden, so do not tell. */
  wouldReplaceStored({ fromId, kind }: Link): boolean {
    return this.storedStarts.has(`${kind} ${fromId}`);
  }

  /** Adds a link, or returns why it cannot be, in words that follow "The link". */
  admit(link: Link): string | undefined {
    const problem = this.problem(link);
    if (!problem) this.add(link);
    return problem;
  }

  private problem(link: Link): string | undefined {
    const { fromId, kind, toId } = link;
    if (fromId === toId) return "leads to the ticket itself";
    if (isSingle(link) && this.forward[kind].has(fromId))
      return `would give a ticket a second ${kind === "child_of" ? "parent" : "original"}`;
    if (kind !== "relates" && this.leads(kind, toId, fromId)) return "would make a circle";
    if (kind !== "child_of") {
      return [fromId, toId].some((id) => (this.relationCounts.get(id) ?? 0) >= MAX_RELATIONS)
        ? `would give a ticket too many relations (maximum is ${MAX_RELATIONS})`
        : undefined;
    }
    if (this.upFrom(toId).length + (this.levels.get(fromId) ?? 1) > MAX_LEVELS)
      return `would make the tree too deep (maximum is ${MAX_LEVELS} levels)`;
    if ((this.backward.child_of.get(toId)?.size ?? 0) < MAX_CHILDREN) return undefined;
    return `would give it too many sub-tickets (maximum is ${MAX_CHILDREN.toLocaleString("en")})`;
  }

  private add({ fromId, kind, toId }: Link): void {
    connect(this.forward[kind], fromId, toId);
    connect(this.backward[kind], toId, fromId);
    if (kind === "child_of") {
      let levels = this.levels.get(fromId) ?? 1;
      for (const id of this.upFrom(toId))
        this.levels.set(id, Math.max(this.levels.get(id) ?? 1, ++levels));
    } else {
      for (const id of [fromId, toId])
        this.relationCounts.set(id, (this.relationCounts.get(id) ?? 0) + 1);
    }
  }

  /** The ticket, and those above it. */
  private upFrom(id: number): number[] {
    return [...reached(this.forward.child_of, id)];
  }

  /** It searches from both ends in step, so that a long chain is not walked for each of its links. */
  private leads(kind: Link["kind"], start: number, end: number): boolean {
    const behind = reached(this.backward[kind], end);
    for (const id of reached(this.forward[kind], start)) {
      const { done, value } = behind.next();
      if (id === end || value === start) return true;
      if (done) break;
    }
    return false;
  }
}

function isSingle({ kind }: Link): boolean {
  return kind === "child_of" || kind === "duplicates";
}

function noEdges(): Record<Link["kind"], Edges> {
  return { child_of: new Map(), blocks: new Map(), duplicates: new Map(), relates: new Map() };
}

function connect(edges: Edges, from: number, to: number): void {
  edges.set(from, (edges.get(from) ?? new Set<number>()).add(to));
}

function* reached(edges: Edges, start: number): Generator<number, undefined> {
  const seen = new Set([start]);
  for (const id of seen) {
    yield id;
    for (const next of edges.get(id) ?? []) seen.add(next);
  }
}
