import { eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { humanize } from "@/lib/platform/text/humanize";
import type { Model, Row } from "./define";

/** What records are called at this moment, looked up at most once in a transaction. */
export class Names {
  private readonly known = new Map<string, string>();

  constructor(private readonly db: Database) {}

  async ofRow(model: Model, row: Row): Promise<string> {
    const name = await identify(this.db, model, row);
    this.known.set(`${model.type}:${row.id}`, name);
    return name;
  }

  async ofId(model: Model, id: number): Promise<string> {
    const known = this.known.get(`${model.type}:${id}`);
    if (known !== undefined) return known;
    const [row] = await this.db.select().from(model.table).where(eq(model.table.id, id));
    return row ? this.ofRow(model, row as Row) : numbered(model.type, id);
  }

  forgetAll(): void {
    this.known.clear();
  }

  forget(model: Model, ids: number[]): void {
    for (const id of ids) this.known.delete(`${model.type}:${id}`);
  }
}

export function numbered(type: string, id: number): string {
  return `${humanize(type)} #${id}`;
}

export async function identify(db: Database, model: Model, row: Row): Promise<string> {
  const { identifier } = model;
  if (typeof identifier === "function") return identifier(row, db);
  return identifier && row[identifier] ? String(row[identifier]) : numbered(model.type, row.id);
}
