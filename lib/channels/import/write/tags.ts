import type { Bulk, Created } from "@/lib/core/journal";
import type { Tx } from "@/lib/core/mutation";
import { foldLabel } from "@/lib/platform/text/names";
import { findOrCreateTags } from "@/lib/tracker/tags/records";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import type { Label } from "../drafts/values";

/**
 * Collects the new tickets' tags. They are written last, because from then until the commit nobody
 * else can create, rename or delete one of the project's tags.
 */
export class TagWriter {
  private readonly tagged = new Map<string, { label: Label; tickets: Created[]; open: boolean }>();

  add(ticket: Created, labels: Label[], { confidential }: { confidential: boolean }): void {
    for (const label of labels) {
      const key = foldLabel(label.name);
      if (!this.tagged.has(key)) {
        const tag = { label: structuredClone(label), tickets: [], open: false };
        this.tagged.set(structuredClone(key), tag);
      }
      this.tagged.get(key)!.tickets.push(ticket);
      this.tagged.get(key)!.open ||= !confidential;
    }
  }

  async write(tx: Tx, bulk: Bulk, projectId: number): Promise<void> {
    // The colour of a tag that everyone sees must not depend on those of confidential tickets.
    for (const open of [true, false]) {
      const wanted = [...this.tagged.values()].filter((tag) => tag.open === open);
      if (wanted.length === 0) continue;
      const labels = wanted.map(({ label }) => label);
      const tags = await findOrCreateTags(tx, projectId, labels);
      await bulk.addInitialMembers(
        ticketJournal.tags,
        tags.map(({ id }, index) => ({ memberId: id, parents: wanted[index]!.tickets })),
      );
    }
  }
}
