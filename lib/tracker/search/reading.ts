import { type SQL, or, sql } from "drizzle-orm";
import { excerpt } from "@/lib/platform/text/clean";
import { foldCase } from "@/lib/platform/text/fold";
import { BadSearch } from "./bad-search";
import { FILTER_RULES } from "./filters";
import { ORDERS, ORDER_ALIASES } from "./orders";
import { type Scope, findsAny } from "./scope";
import { closest, filterMeantBy } from "./spelling";
import { type Filter, type FilterName, type Term, type Text, isText, printQuery } from "./syntax";
import { lookUp, textHolds } from "./text-conditions";

/** Something that the person should know of a query that did run. */
export interface Notice {
  message: string;
  /** The whole query as it was probably meant. */
  suggestion?: string;
}

const MOST_NOTICES = 5;

/** PostgreSQL plans these as joins, which pays for a few and takes minutes for a hundred. */
const JOINING: FilterName[] = ["tag", "has", "no", "watcher", "changed-by"];
const MOST_JOINS = 4;

/** Reads the terms of one query, and explains those that cannot mean what was typed. */
export class Reading {
  readonly notices: Notice[] = [];
  private joins = 0;

  constructor(
    private readonly scope: Scope,
    private readonly terms: Term[],
  ) {}

  async condition(term: Filter): Promise<SQL | undefined> {
    if (term.filter === "sort") return undefined;
    const any: SQL[] = [];
    for (const value of new Set(term.values)) {
      const meaning = await FILTER_RULES[term.filter].resolve(foldCase(value), this.scope);
      if ("takes" in meaning) throw this.refusal(term, value, meaning.takes);
      any.push(meaning.where);

      // Whether the name exists out of the actor's sight must make no difference.
      if (!meaning.unknown || this.saidEnough() || (await findsAny(this.scope, meaning.where)))
        continue;
      const meant = closest(value, await meaning.unknown.names());
      this.notices.push({
        message: `No ${meaning.unknown.noun} that you can see is called "${excerpt(value, 50)}".`,
        suggestion: meant && this.withValue(term, value, meant),
      });
    }
    // A ticket without an assignee is not Ada's, though SQL would say that it cannot tell.
    if (term.negated) return sql`(${or(...any)}) is not true`;
    const tooManyJoins = JOINING.includes(term.filter) && ++this.joins > MOST_JOINS;
    return tooManyJoins ? sql`(${or(...any)}) is true` : or(...any);
  }

  /** The last `sort:` counts. */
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

  /** `stat:Open` is refused, unless it is text that some ticket holds, as `port:8080` may be. */
  async checkSpelling(term: Text): Promise<void> {
    const [, name, value] = /^([a-z][a-z_-]*):(?![/\\:])(.*)$/i.exec(term.text) ?? [];
    if (term.quoted || !name) return;
    const meant = filterMeantBy(name);
    const spaced = !value && meant === name.toLowerCase();
    if (!value && !spaced) return;
    if (!meant && !term.negated && this.saidEnough()) return;

    const next = this.terms[this.terms.indexOf(term) + 1];
    const suggestion = spaced
      ? next && this.joined(term)
      : meant && this.replaced(term, { ...term, text: `${meant}:${value}` });
    const problem = spaced
      ? `has no value right after "${name}:"`
      : `has no filter "${excerpt(name, 30)}:"${meant ? `; the nearest is "${meant}:"` : ""}`;

    const isHeld = await findsAny(this.scope, (await lookUp(textHolds(term))).where);
    if (!isHeld && (meant || term.negated)) throw new BadSearch(problem, suggestion);
    if ((isHeld && !meant) || this.saidEnough()) return;
    const message = `"${excerpt(term.text, 50)}" is not a filter, and was searched as text.`;
    this.notices.push({ message, suggestion });
  }

  private saidEnough(): boolean {
    return this.notices.length >= MOST_NOTICES;
  }

  private refusal(term: Filter, value: string, takes: string | string[]): BadSearch {
    const expected = typeof takes === "string" ? takes : EITHER.format(takes);
    const meant = typeof takes === "string" ? undefined : closest(value, takes);
    return new BadSearch(
      `cannot use "${excerpt(value, 50)}" after "${term.filter}:", which takes ${expected}`,
      meant && this.withValue(term, value, meant),
    );
  }

  private withValue(term: Filter, typed: string, meant: string): string {
    const values = term.values.map((value) => (value === typed ? meant : value));
    return this.replaced(term, { ...term, values });
  }

  private replaced(term: Term, by: Term): string {
    return printQuery(this.terms.map((other) => (other === term ? by : other)));
  }

  private joined(term: Term): string {
    const after = this.terms.indexOf(term) + 1;
    return printQuery(this.terms.slice(0, after)) + printQuery(this.terms.slice(after));
  }
}

const EITHER = new Intl.ListFormat("en-GB", { type: "disjunction" });
