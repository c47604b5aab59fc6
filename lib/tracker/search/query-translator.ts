import { type SQL, not, or, sql } from "drizzle-orm";
import { excerpt } from "@/lib/platform/text/clean";
import { foldCase } from "@/lib/platform/text/fold";
import { BadSearch } from "./bad-search";
import { keyIn } from "./custom/names";
import { type ValueOrder, valueOrder } from "./custom/order";
import { missedFilter } from "./custom/terms";
import { deskOrder } from "./desk/order";
import type { Resolved } from "./filter";
import { ruleNamed } from "./filters";
import { builtInOrder, orderNames } from "./orders";
import { ESTIMATE_ORDERS } from "./planning/order";
import { type Scope, findsAny } from "./scope";
import { closest, closestFilter } from "./spelling";
import {
  type Filter,
  type FilterName,
  type Term,
  type Text,
  isFilterName,
  isText,
  printQuery,
} from "./syntax";
import { lookUp, textHolds } from "./text-conditions";

/** A warning about a query that did run. */
export interface Notice {
  message: string;
  /** The whole query as it was probably meant. */
  suggestion?: string;
}

const MAX_NOTICES = 5;
const MAX_NAMED = 25;

/**
 * PostgreSQL plans these filters and those of custom fields as joins, which is fast for a few and
 * takes minutes for a hundred.
 */
const JOIN_FILTERS = ["tag", "has", "no", "watcher", "changed-by"];
const MAX_JOINS = 4;

/** Translates the terms of one query to SQL, and collects notices about probable mistakes. */
export class QueryTranslator {
  readonly notices: Notice[] = [];
  /** For each term that only asks for certain values of a custom field, its condition on `field_values`. */
  readonly valueConditions = new Map<Filter, SQL>();
  /** Whether a term reads the values of custom fields. */
  byValues = false;
  private joins = 0;

  constructor(
    private readonly scope: Scope,
    private readonly terms: Term[],
  ) {}

  async condition(term: Filter): Promise<SQL | undefined> {
    const rule = await ruleNamed(term.filter, this.scope);
    if (!rule) return undefined;
    const alternatives: Resolved[] = [];
    for (const value of new Set(term.values)) {
      const resolved = await rule.resolve(foldCase(value), this.scope);
      if ("takes" in resolved) throw this.refusal(term, value, resolved.takes);
      alternatives.push(resolved);

      // The notice must not depend on whether the name exists among records that the actor cannot
      // see.
      if (!resolved.unknown || this.hasMaxNotices() || (await findsAny(this.scope, resolved.where)))
        continue;
      const meant = closest(value, await resolved.unknown.names());
      this.notices.push({
        message: `No ${resolved.unknown.noun} that you can see ${resolved.unknown.verb ?? "is called"} "${excerpt(value, 50)}".`,
        suggestion: meant && this.withValue(term, value, meant),
      });
    }
    const { where, value } = await either(alternatives);
    this.byValues ||= keyIn(term.filter) !== undefined || alternatives.some((one) => one.byValue);
    // `not` would give null for a ticket without an assignee, which `-assignee:Ada` has to match.
    if (term.negated) {
      return value && ++this.joins <= MAX_JOINS ? not(where) : sql`(${where}) is not true`;
    }
    if (value) this.valueConditions.set(term, value.condition.where);
    const isJoin =
      JOIN_FILTERS.includes(term.filter) ||
      alternatives.some((one) => one.isJoin) ||
      keyIn(term.filter) !== undefined;
    return isJoin && ++this.joins > MAX_JOINS ? sql`(${where}) is true` : where;
  }

  /** The order that the last `sort:` term asks for. */
  async order(): Promise<ValueOrder | undefined> {
    const term = this.terms.findLast((one): one is Filter => !isText(one) && one.filter === "sort");
    if (!term) return undefined;
    if (term.negated || term.values.length > 1) {
      throw new BadSearch('can have one order, without "-": for example sort:oldest');
    }
    const value = term.values[0]!;
    const order = builtInOrder(foldCase(value));
    const found = order
      ? { order }
      : (ESTIMATE_ORDERS.get(foldCase(value)) ??
        (await deskOrder(foldCase(value), this.scope)) ??
        (await valueOrder(foldCase(value), this.scope)));
    if (!found) throw this.refusal(term, value, orderNames(await this.scope.definitions()));
    return found;
  }

  /**
   * Refuses a misspelt filter such as `stat:Open`, unless a ticket contains it as text, as it may
   * `port:8080`.
   */
  async checkSpelling(term: Text): Promise<void> {
    if (await this.hintAtAdded(term)) return;
    const [, name, value] = /^([a-z][a-z_-]*):(?![/\\:])(.*)$/i.exec(term.text) ?? [];
    if (term.quoted || !name) return;
    const filter = name.toLowerCase();
    if (value && isFilterName(filter)) return this.checkUnclaimed(term, filter, value);
    const meant = closestFilter(name);
    const spaceAfterColon = !value && meant === name.toLowerCase();
    if (!value && !spaceAfterColon) return;
    if (!meant && !term.negated && this.hasMaxNotices()) return;

    const next = this.terms[this.terms.indexOf(term) + 1];
    const suggestion = spaceAfterColon
      ? next && this.withoutSpaceAfter(term)
      : meant && this.withTermReplaced(term, { ...term, text: `${meant}:${value}` });
    const problem = spaceAfterColon
      ? `has no value right after "${name}:"`
      : `has no filter "${excerpt(name, 30)}:"${meant ? `; the nearest is "${meant}:"` : ""}`;

    const occursAsText = await this.occursAsText(term);
    if (!occursAsText && (meant || term.negated)) throw new BadSearch(problem, suggestion);
    if ((occursAsText && !meant) || this.hasMaxNotices()) return;
    const message = `"${excerpt(term.text, 50)}" is not a filter, and was searched as text.`;
    this.notices.push({ message, suggestion });
  }

  /** A term that misses a type, a milestone or a custom field is never refused: it was text before they existed. */
  private async hintAtAdded(term: Text): Promise<boolean> {
    const missed = await missedFilter(term, this.scope);
    if (!missed) return false;
    if (this.hasMaxNotices() || (!missed.meant && (await this.occursAsText(term)))) return true;
    const suggestion = missed.lacksValue
      ? this.terms.at(-1) !== term && this.withoutSpaceAfter(term)
      : missed.meant && this.withTermReplaced(term, { ...term, text: missed.meant });
    this.notices.push({
      message: `${missed.problem}, so "${excerpt(term.text, 50)}" was searched as text.`,
      suggestion: suggestion || undefined,
    });
    return true;
  }

  /** A term that its filter did not claim, such as `start:soon`, is refused unless a ticket has that text. */
  private async checkUnclaimed(term: Text, filter: FilterName, value: string): Promise<void> {
    if (await this.occursAsText(term)) return;
    await this.condition({ negated: false, filter, values: [value] });
  }

  private async occursAsText(term: Text): Promise<boolean> {
    return findsAny(this.scope, (await lookUp(textHolds(term), this.scope.actor)).where);
  }

  private hasMaxNotices(): boolean {
    return this.notices.length >= MAX_NOTICES;
  }

  private refusal(term: Filter, value: string, takes: string | string[]): BadSearch {
    const expected = typeof takes === "string" ? takes : OR_LIST.format(shortened(takes));
    const meant = typeof takes === "string" ? undefined : closest(value, takes);
    return new BadSearch(
      `cannot use "${excerpt(value, 50)}" after "${term.filter}:", which takes ${expected}`,
      meant && this.withValue(term, value, meant),
    );
  }

  private withValue(term: Filter, typed: string, meant: string): string {
    const values = term.values.map((value) => (value === typed ? meant : value));
    return this.withTermReplaced(term, { ...term, values });
  }

  private withTermReplaced(term: Term, by: Term): string {
    return printQuery(this.terms.map((other) => (other === term ? by : other)));
  }

  private withoutSpaceAfter(term: Term): string {
    const after = this.terms.indexOf(term) + 1;
    return printQuery(this.terms.slice(0, after)) + printQuery(this.terms.slice(after));
  }
}

const OR_LIST = new Intl.ListFormat("en-GB", { type: "disjunction" });

/** A project can have a hundred fields. */
function shortened(names: string[]): string[] {
  return names.length > MAX_NAMED ? [...names.slice(0, MAX_NAMED), "another field"] : names;
}

/** Several values of one custom field are asked for at once, which PostgreSQL can plan as a join. */
async function either(alternatives: Resolved[]): Promise<Resolved> {
  const asked = alternatives.flatMap(({ value }) => value ?? []);
  if (asked.length < alternatives.length)
    return { where: or(...alternatives.map(({ where }) => where))! };
  const { values, condition: first } = asked[0]!;
  const condition = { ...first, where: or(...asked.map((one) => one.condition.where))! };
  return { where: await values.existQuickly(condition), value: { values, condition } };
}
