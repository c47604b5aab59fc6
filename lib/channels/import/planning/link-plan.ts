import { and, eq, isNull } from "drizzle-orm";
import { isAmong } from "@/db/among";
import type { Database } from "@/db/client";
import { tickets } from "@/db/schema";
import { type Link, linkFor } from "@/lib/tracker/relations/kinds";
import { loadGraph } from "@/lib/tracker/relations/link-graph";
import type { Draft } from "../drafts/draft";
import {
  findByFingerprints,
  fingerprintOf,
  isGloballyUnique,
  keyFingerprint,
  referenceFingerprint,
} from "../plan/fingerprints";
import { quoted } from "../problems";
import type { DraftLink } from "./draft";

interface Wanted extends DraftLink {
  place: string;
  /** The fingerprints of the row's own ticket, and of the one that it names. */
  own: string;
  other?: string;
}

interface Resolved {
  links: Link[];
  refused: { place: string; column: string; cause: string }[];
}

/** The links that a file's rows name. They are resolved once all rows are known. */
export class LinkPlan {
  private readonly wanted: Wanted[] = [];
  private readonly aliases = new Map<string, string>();

  constructor(
    private readonly projectId: number,
    private readonly isOwn: boolean,
  ) {}

  add(draft: Draft, place: string): void {
    const { links, alias } = draft.planning;
    if (links.length === 0 && !alias) return;
    const own = fingerprintOf(this.projectId, draft);
    if (alias) this.aliases.set(structuredClone(alias), own);
    // Clone the strings: in V8 a substring keeps the whole chunk of the file in memory.
    for (const link of links)
      this.wanted.push({
        ...structuredClone(link),
        place,
        own,
        other: this.named(draft, link.key),
      });
  }

  /**
   * `created` has the ids of the new tickets by fingerprint, and `known` those of the file's other rows.
   * Only links with a new ticket count, so a repeated import brings back none that was removed here.
   * `lock` is called before the links of older tickets are read.
   */
  async resolve(
    db: Database,
    created: Map<string, number>,
    known: Map<string, number>,
    lock?: () => Promise<void>,
  ): Promise<Resolved> {
    const wanted = this.wanted
      .map((link) => ({ ...link, other: this.aliases.get(link.key) ?? link.other }))
      .filter(({ own, other }) => created.has(own) || created.has(other ?? ""));
    const ends = new Set(wanted.flatMap(({ own, other }) => (other ? [own, other] : own)));
    const older = await this.olderTickets(
      db,
      [...ends].filter((end) => !created.has(end)),
      known,
    );
    if (older.size > 0) await lock?.();
    const graph = await loadGraph(db, [...older.values()]);
    const idOf = (end = ""): number | undefined => created.get(end) ?? older.get(end);

    const result: Resolved = { links: [], refused: [] };
    // Jira gives a sub-task its parent by id and by key, and then its parent's epic.
    const withParent = new Set<string>();
    const found = ({ other }: Wanted): number => Number(idOf(other) !== undefined);
    for (const { place, column, kind, key, own, other } of wanted.sort(
      (a, b) => found(b) - found(a),
    )) {
      const [ownId, otherId] = [idOf(own), idOf(other)];
      if (ownId === undefined || (kind === "parent" && withParent.has(own))) continue;
      if (kind === "parent") withParent.add(own);
      const refuse = (cause: string): unknown =>
        created.has(own) && result.refused.push({ place, column, cause });
      if (otherId === undefined) {
        refuse(`${quoted(key)} is neither in the file nor imported into this project`);
        continue;
      }
      const link: Link =
        kind === "parent"
          ? { fromId: ownId, kind: "child_of", toId: otherId }
          : linkFor(ownId, kind, otherId);
      if (graph.has(link) || graph.wouldReplaceStored(link)) continue;
      const problem = graph.admit(link);
      if (problem) refuse(`the link to ${quoted(key)} ${problem}`);
      else result.links.push(link);
    }
    return result;
  }

  /** Without its own key or number, a row's links could only find another file's tickets. */
  private named(draft: Draft, key: string): string | undefined {
    if (draft.number)
      return /^#\d+$/.test(key)
        ? referenceFingerprint(this.projectId, draft, key.slice(1))
        : undefined;
    // In a row of PROJ-7, a bare number is one of Jira's ids, and not the key of another tracker's ticket.
    const isAlike = isGloballyUnique(draft.key) === isGloballyUnique(key);
    return draft.key && isAlike && !this.isOwn ? keyFingerprint(this.projectId, key) : undefined;
  }

  /** The tickets of earlier imports that are still in the project, where the importer may edit them. */
  private async olderTickets(
    db: Database,
    fingerprints: string[],
    known: Map<string, number>,
  ): Promise<Map<string, number>> {
    if (fingerprints.length === 0) return new Map();
    const { byFingerprint } = await findByFingerprints(db, fingerprints);
    const pairs = fingerprints.flatMap((fingerprint): [string, number][] => {
      const id = known.get(fingerprint) ?? byFingerprint.get(fingerprint)?.id;
      return id ? [[fingerprint, id]] : [];
    });
    const ids = pairs.map(([, id]) => id);
    const rows = await db
      .select({ id: tickets.id })
      .from(tickets)
      .where(
        and(
          isAmong(tickets.id, ids),
          eq(tickets.projectId, this.projectId),
          isNull(tickets.deletedAt),
        ),
      );
    const here = new Set(rows.map(({ id }) => id));
    return new Map(pairs.filter(([, id]) => here.has(id)));
  }
}
