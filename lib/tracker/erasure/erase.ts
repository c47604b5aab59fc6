import { inArray } from "drizzle-orm";
import { isAmong } from "@/db/among";
import { desks, topics } from "@/db/schema";
import type { Pattern } from "@/lib/core/journal";
import { type Tx, mutation } from "@/lib/core/mutation";
import { authorize } from "@/lib/core/permissions";
import type { Id } from "@/lib/platform/input/ids";
import { parse } from "@/lib/platform/input/parse";
import { updateRequestGrants } from "@/lib/tracker/contacts/accounts";
import { deskJournal } from "@/lib/tracker/desks/journal";
import {
  eraseFromPrivateCopies,
  eraseFromSharedSearches,
} from "@/lib/tracker/history/erase-leftovers";
import { eraseFromNames } from "@/lib/tracker/history/erase-names";
import { eraseFromThread } from "@/lib/tracker/history/erase-thread";
import { POST } from "@/lib/tracker/posts/kind";
import { lockVisibleProject } from "@/lib/tracker/projects/records";
import { erasureInput } from "./input";
import { eraseFromMail } from "./mail";
import { addressPattern, searchPattern } from "./patterns";
import { type ErasureCounts, countsOf } from "./queries";
import { eraseFromTicket } from "./ticket";
import { type Traces, findTraces } from "./traces";

/**
 * Erases the name and the address of a requester, or of someone in copy, from every project that the
 * actor manages. It cannot be undone, and its journal entries say nothing of the person.
 */
export const eraseRequester = mutation(
  async (tx, actor, projectId: Id, input: unknown): Promise<ErasureCounts> => {
    const project = await lockVisibleProject(tx, actor, projectId);
    await authorize(tx, actor, "manage", project);
    const traces = await findTraces(tx, actor, parse(erasureInput, input).email);
    const { email, names, ownTicketIds, otherTicketIds } = traces;
    const address = addressPattern(email, names);

    const concerned = new Set([project.id]);
    for (const id of [...ownTicketIds, ...otherTicketIds].sort((a, b) => a - b)) {
      concerned.add((await eraseFromTicket(tx, actor, id, traces, address)) ?? project.id);
      // This bounds the memory, however many tickets there are.
      await tx.journal.flush();
    }
    for (const id of await eraseFromTopics(tx, traces, address)) concerned.add(id);
    await eraseFromMail(tx, traces, address);
    await updateRequestGrants(tx, { ticketIds: ownTicketIds });

    const inSearches = searchPattern(email, names);
    for (const id of concerned) {
      await eraseFromSharedSearches(tx, id, inSearches);
      await eraseFromPrivateCopies(tx, id, inSearches);
    }
    await eraseFromNames(tx, actor, [...concerned], address);
    for (const desk of await tx
      .select()
      .from(desks)
      .where(inArray(desks.id, [...concerned])))
      await tx.journal.recordErasure(deskJournal, desk.id, "person");
    return countsOf(traces);
  },
);

/** Returns their projects. */
async function eraseFromTopics(tx: Tx, { topicIds }: Traces, address: Pattern): Promise<number[]> {
  const which = isAmong(topics.id, topicIds);
  const rows = await tx.select().from(topics).where(which).orderBy(topics.id).for("no key update");
  for (const topic of rows) await eraseFromThread(tx, POST, topic, address);
  return rows.map(({ projectId }) => projectId);
}
