import type { HasDefault, IsIdentity, IsPrimaryKey, NotNull } from "drizzle-orm";
import {
  type PgIntegerBuilderInitial,
  type PgTimestampBuilderInitial,
  customType,
  integer,
  text,
  timestamp,
} from "drizzle-orm/pg-core";

type Integer = PgIntegerBuilderInitial<"">;
type Moment = PgTimestampBuilderInitial<"">;
type Filled<Column extends Integer | Moment> = HasDefault<NotNull<Column>>;

export const id = (): IsIdentity<IsPrimaryKey<NotNull<Integer>>, "byDefault"> =>
  integer().primaryKey().generatedByDefaultAsIdentity();

/** A timestamp in milliseconds, so that it survives conversion to a JavaScript Date unchanged. */
export const moment = (): Moment => timestamp({ withTimezone: true, precision: 3 });

export const createdAt = (): Filled<Moment> => moment().notNull().defaultNow();

/** The journal keeps `updatedAt` and `version` current on every change that it records. */
export const timestamps = (): Record<"createdAt" | "updatedAt", Filled<Moment>> => ({
  createdAt: createdAt(),
  updatedAt: createdAt(),
});

export const version = (): Filled<Integer> => integer().notNull().default(1);

const textList = () => text().array().notNull().default([]);

/** The names that a record had before, by which a saved search still finds it. */
export const formerNames: typeof textList = textList;

const bytea = customType<{ data: Buffer }>({ dataType: () => "bytea" });

export const bytes: typeof bytea = bytea;
