import { type SQL, and, desc } from "drizzle-orm";
import { plannedAnew } from "@/db/prepared";
import { tooLong } from "@/lib/platform/input/fields";
import type { Actor } from "@/lib/core/permissions";
import { characterCount } from "@/lib/platform/text/clean";
import { BadSearch } from "./bad-search";
import { type Tab, splitTab } from "./edit";
import { needleOf } from "./needle";
import { NEWEST_FIRST } from "./orders";
import { titleRanks } from "./ranks";
import { type Notice, Reading } from "./reading";
import { hintAtReach, scopeOf } from "./scope";
import { MAX_QUERY, type Term, type Text, isText, parseQuery, printQuery } from "./syntax";
import { checkEach, textConditions } from "./text-conditions";

/** Each may cost a look-up and a subquery. */
const MAX_VALUES = 50;

export interface SearchRequest {
  search?: string;
  /** Without one, every ticket that the actor can see is searched. */
  projectId?: number;
}

export interface Search {
  /** A condition on `tickets`, with the visibility rule in it. */
  where: SQL;
  order: SQL[];
  notices: Notice[];
  /** The words and phrases, negated ones too. */
  text: Text[];
  /** `where` is `anyTab` and the tab's own condition. */
  tabs: { current: Tab; anyTab: SQL; open: SQL; closed: SQL };
  /** Set if too many tickets may match to rank them all: conditions on their titles, best first. */
  ranks?: SQL[];
}

/** The one way from a query to SQL. Throws `BadSearch`. No query is every ticket, newest first. */
export async function compileSearch(
  actor: Actor,
  { search = "", projectId }: SearchRequest,
): Promise<Search> {
  if (characterCount(search) > MAX_QUERY) throw new BadSearch(tooLong(MAX_QUERY));
  const terms = parseQuery(search);
  if (terms.flatMap((term) => (isText(term) ? [] : term.values)).length > MAX_VALUES) {
    throw new BadSearch(`has too many filter values (maximum is ${MAX_VALUES})`);
  }
  const scope = scopeOf(actor, projectId);
  const reading = new Reading(scope, terms);
  const { tab, rest } = splitTab(terms);

  const sorted = reading.order();
  const filters: (SQL | undefined)[] = [];
  for (const term of rest) {
    if (isText(term)) await reading.checkSpelling(term);
    else filters.push(await reading.condition(term));
  }
  const is = async (value: string): Promise<SQL> =>
    (await reading.condition({ negated: false, filter: "is", values: [value] }))!;
  const byTab = { open: await is("open"), closed: await is("closed"), all: undefined };

  const text = textIn(terms);
  const { where, rare } = await textConditions(text);
  const narrowed = projectId !== undefined || rare ? undefined : await hintAtReach(actor);
  const all = and(scope.visible, narrowed, ...filters, ...where)!;
  // One plan serves every project's plain lists, and every short list of tickets that hold a word.
  const plain = rare ? text.length === 1 : projectId !== undefined && text.length === 0;
  const anyTab =
    plain && rest.every((term) => isText(term) || term.filter === "state") ? all : plannedAnew(all);
  const ranks = sorted ? [] : titleRanks(text);
  return {
    where: and(anyTab, byTab[tab])!,
    order: sorted ?? [...ranks.map((rank) => desc(checkEach(rank))), ...NEWEST_FIRST],
    notices: reading.notices,
    text,
    tabs: { current: tab, anyTab, open: byTab.open, closed: byTab.closed },
    ranks: rare || ranks.length === 0 ? undefined : ranks,
  };
}

/** Each term once. Among words, stray punctuation is dropped, as in a pasted "Export - fails". */
function textIn(terms: Term[]): Text[] {
  const all = [...new Map(terms.filter(isText).map((term) => [printQuery([term]), term])).values()];
  const worded = all.filter((term) => needleOf(term).words.length > 0);
  return worded.some((term) => !term.negated) ? worded : all;
}
