import { type Database, db } from "./client";

export type Values = Record<string, unknown>;

export interface Preparable<Result> {
  prepare(name: string): { execute(values: Values): Promise<Result> };
}

/** One that can be awaited as it is, or be made a `statement`. */
export type Query<Result> = Preparable<Result> & Promise<Result>;

/** A query that nearly every request makes, built once. `values` fill its `sql.placeholder`s. */
export function statement<Result>(
  build: () => Preparable<Result>,
): (values?: Values) => Promise<Result> {
  const built = new WeakMap<Database, ReturnType<Preparable<Result>["prepare"]>>();
  return (values = {}) => {
    // The driver names it by its text.
    if (!built.has(db())) built.set(db(), build().prepare(""));
    return built.get(db())!.execute(values);
  };
}
