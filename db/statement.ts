import { type Database, db } from "./client";

export type Values = Record<string, unknown>;

export interface Preparable<Result> {
  prepare(name: string): { execute(values: Values): Promise<Result> };
}

/** A query that can be awaited as it is, or be passed to `statement`. */
export type Query<Result> = Preparable<Result> & Promise<Result>;

/**
 * Builds a query only once, for those that nearly every request makes. `values` fill its
 * `sql.placeholder`s.
 */
export function statement<Result>(
  build: () => Preparable<Result>,
): (values?: Values) => Promise<Result> {
  const built = new WeakMap<Database, ReturnType<Preparable<Result>["prepare"]>>();
  return (values = {}) => {
    // The name can be empty, because the driver identifies a statement by its text.
    if (!built.has(db())) built.set(db(), build().prepare(""));
    return built.get(db())!.execute(values);
  };
}
