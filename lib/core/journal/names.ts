import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import type { Model, ReadOnce, Row } from "./define";
import { UNNAMED, labelToStore } from "./labels";

/** A cache of records' current labels, so that each is looked up at most once in a transaction. */
export class Names {
  private readonly cache = new Map<string, string>();

  constructor(private readonly db: Database) {}

  async ofRow(model: Model, row: Row): Promise<string> {
    const label = await labelToStore(this.db, model, row);
    this.cache.set(`${model.type}:${row.id}`, label);
    return label;
  }

  async ofId(model: Model, id: number): Promise<string> {
    const cached = this.cache.get(`${model.type}:${id}`);
    if (cached !== undefined) return cached;
    const [row] = await this.db.select().from(model.table).where(eq(model.table.id, id));
    return row ? this.ofRow(model, row as Row) : UNNAMED;
  }

  readonly once: ReadOnce = async (key, lookUp) => {
    if (!this.cache.has(key)) this.cache.set(key, await lookUp(this.db));
    return this.cache.get(key)!;
  };

  forgetAll(): void {
    this.cache.clear();
  }

  forget(model: Model, ids: number[]): void {
    for (const id of ids) this.cache.delete(`${model.type}:${id}`);
  }
}
