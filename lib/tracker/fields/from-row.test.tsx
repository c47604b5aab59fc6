import { and, eq, sql } from "drizzle-orm";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, it } from "vitest";
import * as z from "zod";
import { FormFields } from "@/components/fields/form-fields";
import { Form } from "@/components/form/form";
import { db } from "@/db/client";
import { tickets } from "@/db/schema";
import { fieldPresenter, fieldSchemas } from "@/lib/channels/api/v2/ticket-fields";
import { csvColumns } from "@/lib/channels/export/fields";
import { about, readEntries, replay } from "@/lib/core/journal";
import { system } from "@/lib/core/permissions";
import { parse } from "@/lib/platform/input/parse";
import { pastValues } from "@/lib/tracker/history/past-fields";
import { searchParts } from "@/lib/tracker/search/field-filters";
import { scopeOf } from "@/lib/tracker/search/scope";
import { ticketJournal } from "@/lib/tracker/tickets/journal";
import { aProject, aTicket } from "@/test/factories";
import { fieldColumns } from "./columns";
import { fieldFromRow } from "./from-row";
import { inputShape } from "./input";
import { journalParts } from "./journal";

async function loaded(key, name, kind, options = null) {
  const [row] = await db().execute(sql`select ${key}::text as key, ${name}::text as name,
    ${kind}::text as kind, ${options && JSON.stringify(options)}::text::jsonb as options`);
  return fieldFromRow(row);
}

// The row describes the existing priority column, so that its values can be stored and read.
const severity = () => loaded("priority", "Severity", "select", ["low", "high"]);

it("checks input, and offers it in a form, by a description from a row", async () => {
  const field = await severity();
  const schema = z.object(inputShape([field]));
  expect(parse(schema, { priority: null })).toEqual({ priority: null });
  expect(() => parse(schema, { priority: "urgent" })).toThrow("must be one of low, high");

  const markup = renderToStaticMarkup(
    <Form schema={schema} action={async () => undefined} failure="">
      <FormFields fields={[field]} projectId={1} />
    </Form>,
  );
  expect(markup).toContain(">Severity</label>");
  expect([...markup.matchAll(/<option.*?>(.*?)</g)].map(([, label]) => label)).toEqual([
    "None",
    "low",
    "high",
  ]);
});

it("filters, sorts, reads, replays and exports by a description from a row", async () => {
  const [field, project] = [await severity(), await aProject()];
  const high = await aTicket(project, { priority: "high" });
  await aTicket(project, { priority: "low" });
  const { filter, sort } = searchParts(field);
  const read = (where) =>
    db()
      .select(fieldColumns([field]))
      .from(tickets)
      .where(and(eq(tickets.projectId, project.id), where))
      .orderBy(...sort.asc);

  expect(await read()).toEqual([{ priority: "low" }, { priority: "high" }]);
  const [row, ...others] = await read((await filter.resolve("high", scopeOf(system))).where);
  expect(others).toEqual([]);
  expect(z.object(fieldSchemas([field])).parse(fieldPresenter([field])(row))).toEqual({
    priority: "high",
  });
  expect(csvColumns(field, { withEmail: false }).Severity(row)).toBe("high");
  expect(journalParts([field])).toMatchObject({
    attributes: ["priority"],
    labels: { priority: "Severity" },
  });
  const past = replay(await readEntries(db(), about(ticketJournal, high.id)));
  expect(pastValues([field], past, {})).toEqual({ priority: "high" });
});

it.each([
  ["text", "One line", 5],
  ["long_text", "Two\nlines", 5],
  ["date", "2030-01-05", "2030-02-30"],
  ["checkbox", true, "yes"],
  ["person", 7, "Ada"],
])("loads a %s field as plain data that checks its values", async (kind, good, bad) => {
  const field = await loaded("extra", "Extra", kind);
  expect(JSON.parse(JSON.stringify(field))).toStrictEqual(field);
  const [schema] = Object.values(inputShape([field]));
  expect([good, undefined, bad].map((value) => schema.safeParse(value).success)).toEqual([
    true,
    true,
    false,
  ]);
});

it("refuses a row that describes no field, and says why", async () => {
  await expect(loaded("extra", "Extra", "colour")).rejects.toThrow("Kind must be one of text,");
  await expect(loaded("two words", "Extra", "text")).rejects.toThrow("Key must be a letter");
});
