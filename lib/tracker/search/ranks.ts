import { type SQL, and, eq, or, sql } from "drizzle-orm";
import { searchTexts } from "@/db/schema";
import { toId } from "@/lib/platform/input/ids";
import { type Text, ticketNumberIn } from "./syntax";
import { textHolds } from "./text-conditions";

/**
 * Conditions on `searchTexts`, best first: the ticket with that number, a title with every word, a
 * title with any.
 */
export function titleRanks(terms: Text[]): SQL[] {
  const wanted = terms.filter((term) => !term.negated);
  if (wanted.length === 0) return [];
  const holds = wanted.map(textHolds);
  const number = toId(wanted.map(ticketNumberIn).find(Boolean));
  return [
    ...(number ? [eq(searchTexts.ticketId, number)] : []),
    and(...holds),
    ...(holds.length > 1 ? [or(...holds)] : []),
  ].map((rank) => sql`${searchTexts.isTitle} and ${rank}`);
}
