import * as z from "zod";
import { day, flag, id, line, optionalLine, text } from "@/lib/platform/input/fields";
import { tagNames } from "@/lib/tracker/tags/input";
import { MAX_ESTIMATE } from "./estimate";
import { type Field, type InputName, type Kind, type ValuesOf, byField, inputName } from "./field";

/**
 * The zod shape with which forms, verbs and the API check these fields. A text that equals the
 * `stored` one passes whatever its length, since the marker of an erasure can make it too long.
 */
export function inputShape<F extends Field>(fields: readonly F[], stored?: object): InputShape<F> {
  const shape = byField(
    fields,
    (field) => {
      const schema = valueSchema(
        field,
        (stored as Record<string, string> | undefined)?.[field.key],
      );
      return "required" in field && field.required ? schema : schema.optional();
    },
    inputName,
  );
  return shape as InputShape<F>;
}

/** The schema of one field's value, which cannot be left out. */
export function valueSchema<K extends Kind>(field: Field<K>, stored?: string): z.ZodType {
  return SCHEMAS[field.kind](field, stored);
}

const SCHEMAS: { [K in Kind]: (field: Field<K>, stored?: string) => z.ZodType } = {
  text: ({ required, maxLength }, stored) => (required ? line : optionalLine)(maxLength, stored),
  long_text: ({ maxLength }, stored) => text(maxLength, stored),
  date: () => day().nullable(),
  checkbox: flag,
  select(field) {
    const values = field.options.map(({ value }) => value);
    const schema = z.enum(values, `must be one of ${values.join(", ")}`);
    return field.default === null ? schema.nullable() : schema;
  },
  multi_select(field) {
    const values = field.options.map(({ value }) => value);
    return z.array(z.enum(values, `must be among ${values.join(", ")}`), "must be a list of names");
  },
  number: () =>
    z
      .number("must be a number")
      // Beyond this, a whole number has been rounded by the time that JSON is read.
      .refine(
        (value) => Math.abs(value) <= Number.MAX_SAFE_INTEGER,
        "must be between -9,007,199,254,740,991 and 9,007,199,254,740,991",
      )
      .overwrite((value) => value + 0) // -0 becomes 0
      .nullable(),
  url: ({ maxLength }, stored) =>
    optionalLine(maxLength, stored).refine(
      (value) =>
        value === "" ||
        value === stored ||
        (/^https?:\/\/\S+$/i.test(value) && URL.canParse(value)),
      "must be an address that starts with http:// or https://",
    ),
  type: () => id().nullable(),
  milestone: () => id().nullable(),
  estimate: () =>
    z
      .number("must be a number, such as 3 or 1.5")
      .min(0, ESTIMATE_RANGE)
      .max(MAX_ESTIMATE, ESTIMATE_RANGE)
      // A script's 0.1 + 0.2 is meant as 0.3.
      .refine((value) => Math.abs(value - rounded(value)) < 1e-9, "can have at most two decimals")
      .overwrite(rounded)
      .nullable(),
  person: () => id().nullable(),
  state: id,
  tags: tagNames,
};

const ESTIMATE_RANGE = `must be between 0 and ${MAX_ESTIMATE.toLocaleString("en")}`;

/** To two decimals. Adding 0 turns -0 into 0. */
function rounded(value: number): number {
  return Math.round(value * 100) / 100 + 0;
}

type InputShape<F extends Field> = {
  [One in F as InputName<One>]: One extends { required: true }
    ? Schema<One>
    : z.ZodOptional<Schema<One>>;
};

type Schema<F extends Field> = z.ZodType<Input<F>, Input<F>>;

type Input<F extends Field> = F["kind"] extends keyof References
  ? References[F["kind"]]
  : ValuesOf<F>[keyof ValuesOf<F>];

/** The kinds that a verb takes by id or by name, rather than as the value that queries return. */
interface References {
  person: number | null;
  state: number;
  type: number | null;
  milestone: number | null;
  tags: string[];
}
