import { mutation } from "@/lib/core/mutation";
import { Missing } from "@/lib/platform/errors";
import { BLANK } from "@/lib/platform/input/fields";
import { parse, peek } from "@/lib/platform/input/parse";
import { addTags, removeTags } from "@/lib/tracker/tags/tag-ticket";
import { deleteTicket } from "@/lib/tracker/tickets/delete";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { type BulkResult, eachTicket } from "./each";
import { bulkInput } from "./input";
import { withOwnPlanning } from "./planning";
import { report } from "./report";
import { withOwnState } from "./state";

/**
 * Applies one change to many tickets, as one batch. The ordinary verbs authorize and journalize
 * each. With `ask`, a state is refused whole if it is sent without values and some tickets need them.
 */
export const bulkEdit = mutation(async (tx, actor, input: unknown, options?: { ask: boolean }) => {
  const { tickets, change } = parse(bulkInput, input);
  const result = await eachTicket(tx, tickets, async (id) => {
    if ("delete" in change) return deleteTicket.within(tx, actor, id);
    if ("addTags" in change) return addTags.within(tx, actor, id, { tags: change.addTags });
    if ("removeTags" in change)
      return removeTags.within(tx, actor, id, { tags: change.removeTags });
    const fields = optionEdits(change);
    const onlyGaps = "stateId" in change;
    const values = fields
      ? { fields }
      : await withOwnState(tx, actor, id, await withOwnPlanning(tx, actor, id, change));
    return updateTicket.within(tx, actor, id, values, { onlyGaps });
  });
  const lacking = result.skipped.filter(({ missing }) => missing);
  if (options?.ask && !("fields" in change) && lacking.length > 0)
    throw new MissingOnSome(lacking, tickets.length > 1);
  return result;
});

class MissingOnSome extends Missing {
  constructor(skipped: BulkResult["skipped"], numbered: boolean) {
    super(
      Object.fromEntries(skipped.flatMap(({ missing }) => missing!.map((path) => [path, [BLANK]]))),
    );
    this.message = numbered
      ? report({ changed: [], skipped }, "").details.join(" ")
      : skipped[0]!.reason;
  }
}

/** The `fields` for a change that adds or removes options of multi-selects. */
function optionEdits(change: object): object | undefined {
  const way = "addOptions" in change ? "add" : "remove";
  const names = peek(change, `${way}Options`);
  if (!names) return undefined;
  return Object.fromEntries(Object.entries(names).map(([key, some]) => [key, { [way]: some }]));
}
