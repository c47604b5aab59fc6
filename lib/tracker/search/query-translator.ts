import { type SQL, or, sql } from "drizzle-orm";
import { excerpt } from "@/lib/platform/text/clean";
import { foldCase } from "@/lib/platform/text/fold";
import { BadSearch } from "./bad-search";
import { FILTER_RULES } from "./filters";
import { ORDERS, ORDER_ALIASES } from "./orders";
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

/**
 * PostgreSQL plans these filters as joins, which is fast for a few and takes minutes for a hundred.
 */
const JOIN_FILTERS: FilterName[] = ["tag", "has", "no", "watcher", "changed-by"];
const MAX_JOINS = 4;

/** Translates the terms of one query to SQL, and collects notices about probable mistakes. */
export class QueryTranslator {
  readonly notices: Notice[] = [];
  private joins = 0;

  constructor(
    private readonly scope: Scope,
    private readonly terms: Term[],
  ) {}

  async condition(term: Filter): Promise<SQL | undefined> {
    if (term.filter === "sort") return undefined;
    const alternatives: SQL[] = [];
    for (const value of new Set(term.values)) {
      const resolved = await FILTER_RULES[term.filter].resolve(foldCase(value), this.scope);
      if ("takes" in resolved) throw this.refusal(term, value, resolved.takes);
      alternatives.push(resolved.where);

      // The notice must not depend on whether the name exists among records that the actor cannot
      // see.
      if (!resolved.unknown || this.hasMaxNotices() || (await findsAny(this.scope, resolved.where)))
        continue;
      const meant = closest(value, await resolved.unknown.names());
      this.notices.push({
        message: `No ${resolved.unknown.noun} that you can see is called "${excerpt(value, 50)}".`,
        suggestion: meant && this.withValue(term, value, meant),
      });
    }
    // `not` would give null for a ticket without an assignee, which `-assignee:Ada` has to match.
    if (term.negated) return sql`(${or(...alternatives)}) is not true`;
    const tooManyJoins = JOIN_FILTERS.includes(term.filter) && ++this.joins > MAX_JOINS;
    return tooManyJoins ? sql`(${or(...alternatives)}) is true` : or(...alternatives);
  }

  /** The order that the last `sort:` term asks for. */
  order(): SQL[] | undefined {
    const term = this.terms.findLast((one): one is Filter => !isText(one) && one.filter === "sort");
    if (!term) return undefined;
    if (term.negated || term.values.length > 1) {
      throw new BadSearch('can have one order, without "-": for example sort:oldest');
    }
    const value = term.values[0]!;
    const order = new Map(Object.entries({ ...ORDERS, ...ORDER_ALIASES })).get(foldCase(value));
    if (!order) throw this.refusal(term, value, Object.keys(ORDERS));
    return order;
  }

  /**
   * Refuses a misspelt filter such as `stat:Open`, unless a ticket contains it as text, as it may
   * `port:8080`.
   */
  async checkSpelling(term: Text): Promise<void> {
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
    const expected = typeof takes === "string" ? takes : OR_LIST.format(takes);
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
