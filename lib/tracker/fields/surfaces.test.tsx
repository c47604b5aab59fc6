import { sql } from "drizzle-orm";
import { renderToStaticMarkup } from "react-dom/server";
import { prerender } from "react-dom/static";
import { describe, expect, it } from "vitest";
import { PanelFields } from "@/app/(app)/projects/[projectId]/tickets/[ticket]/_panel/fields";
import { panelShape } from "@/app/(app)/projects/[projectId]/tickets/[ticket]/_panel/shape";
import { Snapshot } from "@/app/(app)/projects/[projectId]/tickets/[ticket]/past/snapshot";
import { ShapedForm } from "@/app/(app)/projects/[projectId]/tickets/shaped-form";
import { BulkField } from "@/app/(app)/search/bulk/bulk-field";
import { BulkOptional } from "@/app/(app)/search/bulk/bulk-fields";
import { FormFields } from "@/components/fields/form-fields";
import { listCells } from "@/components/fields/list-cells";
import { FileToolsProvider } from "@/components/files/file-tools";
import { Form } from "@/components/form/form";
import { ClockProvider } from "@/components/ui/time";
import { db } from "@/db/client";
import { apiName } from "@/lib/channels/api/names";
import { ticketShape } from "@/lib/channels/api/v2/ticket-shape";
import { exportCsv } from "@/lib/channels/export/csv";
import { exportJson } from "@/lib/channels/export/json";
import { ACTIONS, REFUSALS, system } from "@/lib/core/permissions";
import { bulkChoices } from "@/lib/tracker/bulk/choices";
import { bulkEdit } from "@/lib/tracker/bulk/edit";
import { undoBatch } from "@/lib/tracker/bulk/undo";
import { currentLimits } from "@/lib/tracker/files/current-limits";
import { ticketAt } from "@/lib/tracker/history/past";
import { revertEntry } from "@/lib/tracker/history/revert";
import { getProject } from "@/lib/tracker/projects/queries";
import { updateProject } from "@/lib/tracker/projects/update";
import { presetsOf } from "@/lib/tracker/search/presets";
import { suggestValues } from "@/lib/tracker/search/suggestions";
import { filterFor } from "@/lib/tracker/search/syntax";
import { ticketFields } from "@/lib/tracker/tickets/input";
import { listTickets } from "@/lib/tracker/tickets/list";
import { getTicket } from "@/lib/tracker/tickets/queries";
import { changeableFields, formShape } from "@/lib/tracker/tickets/shape";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aClient } from "@/test/api";
import { entryOf, expectDenial } from "@/test/expectations";
import {
  aMember,
  aMilestone,
  aProject,
  aTicket,
  aUser,
  anAdmin,
  grant,
  stateId,
} from "@/test/factories";
import { importInto, textOf as downloaded } from "@/test/imports";
import { TICKET_FIELDS } from "./built-in";
import { inputName } from "./field";
import { isOptional } from "./optional";
import { PLANNING_FIELDS } from "./planning-fields";
import { textOf } from "./text";

// Every field is tried on every surface, so a surface that ignores a new field fails here.

/** A non-default value of each kind: as a verb takes it, as text, and as a list shows it. */
const SAMPLES = {
  text: () => ({ input: "A sample line", words: "A sample line" }),
  long_text: () => ({ input: "A sample text", words: "A sample text" }),
  date: () => ({ input: "2899-03-04", words: "4 March 2899", listed: "4 Mar" }),
  checkbox: ({ on }) => ({ input: true, words: on.label }),
  select: ({ options }) => ({ input: options.at(-1).value, words: options.at(-1).label }),
  async person() {
    const user = await aUser();
    await grant(user, { id: null }, "view");
    return { input: user.id, words: user.name };
  },
  state: async () => ({ input: await stateId("Open"), words: "Open" }),
  tags: () => ({ input: ["sample"], words: "sample" }),
  milestone: async (_field, project) => ({
    input: (await aMilestone(project, { name: "Sample sprint" })).id,
    words: "Sample sprint",
  }),
  async estimate(_field, project) {
    await updateProject(system, project.id, { usesEstimates: true });
    return { input: 97.25, words: "97.25" };
  },
};

const html = (node) => renderToStaticMarkup(provided(node));

const provided = (node) => (
  <ClockProvider serverNow={Date.now()} timeZone="UTC">
    <FileToolsProvider limits={currentLimits()}>{node}</FileToolsProvider>
  </ClockProvider>
);

const aMemberWithout = (project, right) =>
  aMember(project, ...ACTIONS.filter((action) => ![right, "manage"].includes(action)));

describe.each([...TICKET_FIELDS, ...PLANNING_FIELDS])("$label", (field) => {
  async function setUp() {
    const project = await aProject();
    const sample = await SAMPLES[field.kind](field, project);
    const change = { [inputName(field)]: sample.input };
    const [blank, filled] = [await aTicket(project), await aTicket(project, change)];
    const wordsOf = async ({ id }) => textOf(field, await getTicket(system, id));
    const found = async (search) =>
      (await listTickets(system, { projectId: project.id, search })).tickets.map(({ id }) => id);
    expect(await wordsOf(filled)).toBe(sample.words);
    expect(await wordsOf(blank)).not.toBe(sample.words);
    return { project, sample, change, blank, filled, wordsOf, found };
  }

  it.each(field.rights.create)("needs `%s` to be set on a new ticket", async (right) => {
    const { project, change } = await setUp();
    const user = await aMemberWithout(project, right);
    await expectDenial(
      () => aTicket(project, change, user),
      REFUSALS[right],
      () => grant(user, project, right),
    );
  });

  it.each(field.rights.change)("needs `%s` to be changed", async (right) => {
    const { project, change, blank } = await setUp();
    const user = await aMemberWithout(project, right);
    await expectDenial(
      () => updateTicket(user, blank.id, change),
      REFUSALS[right],
      () => grant(user, project, right),
    );
  });

  it.each(field.rights.confidential)("needs `%s` on a confidential ticket", async (right) => {
    const { project, change } = await setUp();
    const author = await aMemberWithout(project, right);
    const ticket = await aTicket(project, { confidential: true }, author);
    await expectDenial(
      () => updateTicket(author, ticket.id, change),
      REFUSALS[right],
      () => grant(author, project, right),
    );
  });

  it("is journalized, reverted, and shown as it was", async () => {
    const { sample, change, blank, wordsOf } = await setUp();
    const before = await wordsOf(blank);
    const entry = await entryOf(() => updateTicket(system, blank.id, change));
    expect(entry.lines.map(({ property }) => property)).toEqual([field.key]);

    await revertEntry(system, entry.id);
    expect(await wordsOf(blank)).toBe(before);
    const past = await ticketAt(system, blank.id, { entryId: entry.id });
    expect(html(<Snapshot past={past} />)).toContain(sample.words);
    expect(textOf(field, await ticketAt(system, blank.id, { entryId: past.earlier }))).toBe(before);
  });

  it("is written and read through the API, as its schema says", async () => {
    const { sample, blank, filled, wordsOf } = await setUp();
    const api = await aClient(await anAdmin());
    const name = apiName(isOptional(field) ? inputName(field) : field.key);
    const [before, wanted] = [
      await api.json("GET", `tickets/${blank.id}`),
      await api.json("GET", `tickets/${filled.id}`),
    ];
    const after = await api.json("PATCH", `tickets/${blank.id}`, {
      [apiName(inputName(field))]: sample.input,
    });

    expect(await wordsOf(blank)).toBe(sample.words);
    expect(after[name]).toEqual(wanted[name]);
    expect(after[name]).not.toEqual(before[name]);
    for (const ticket of [before, after]) {
      expect(ticketShape.schema.shape[name].parse(ticket[name])).toEqual(ticket[name]);
    }
    const then = await api.json("GET", `tickets/${blank.id}?at=${after.updated_at}`);
    expect(then[name]).toEqual(after[name]);
  });

  it.each([
    ["CSV", (project) => exportCsv(system, { projectId: project.id })],
    ["JSON", (project) => exportJson(system, project.id)],
  ])("survives an export as %s and its import", async (_format, exported) => {
    const { project, blank, filled, wordsOf } = await setUp();
    const copy = await aProject();
    await importInto(copy, await downloaded(exported(project)));
    const { tickets } = await listTickets(system, { projectId: copy.id });
    expect(await Promise.all(tickets.map(wordsOf))).toEqual([
      await wordsOf(filled),
      await wordsOf(blank),
    ]);
  });

  it("is found by a search", async () => {
    const { project, sample, filled, found } = await setUp();
    const name = field.search?.name;
    const value = field.kind === "date" ? sample.input : sample.words;
    const [filter, typed] = field.kind === "checkbox" ? ["is", name] : [name, value];
    expect(await found(filter ? filterFor(filter, typed) : `"${typed}"`)).toEqual([filled.id]);
    if (!filter) return;
    expect(await suggestValues(system, { filter, typed: "", projectId: project.id })).not.toEqual(
      [],
    );
  });

  it("has a control in the form", async () => {
    const form = { schema: ticketFields, action: async () => undefined, failure: "" };
    const shaped = async ({ project, filled }) => {
      const shape = await formShape(
        system,
        project.id,
        () => true,
        await getTicket(system, filled.id),
      );
      return (
        <ShapedForm {...form} shape={shape} projectId={project.id}>
          {(_belowBody, controls) => controls}
        </ShapedForm>
      );
    };
    const markup = html(
      isOptional(field) ? (
        await shaped(await setUp())
      ) : (
        <Form {...form}>
          <FormFields fields={[field]} projectId={1} />
        </Form>
      ),
    );
    expect(markup).toContain(`>${field.label}</label>`);
  });

  if (isOptional(field)) {
    it("is given to a card that is added to a board with its filter", async () => {
      const { project, sample, change } = await setUp();
      const search = filterFor(field.search.name, sample.words);
      const presets = await presetsOf(system, await getProject(system, project.id), search);
      expect(presets.map(({ name, value }) => ({ [name]: value }))).toEqual([change]);
    });

    it("takes no room in a project that does not use it", async () => {
      await setUp();
      const project = await aProject();
      const ticket = await getTicket(system, (await aTicket(project)).id);
      expect(await formShape(system, project.id, () => true, ticket)).toBeUndefined();
      expect(panelShape(ticket, await changeableFields(system, ticket), {}).optional).toEqual([]);
    });
  }

  if (field.search?.sort) {
    it("sorts both ways, by an index", async () => {
      const { project, blank, filled, found } = await setUp();
      const lowest = { date: "1900-01-01", estimate: 0 }[field.kind] ?? field.options[0].value;
      const low = await aTicket(project, { [field.key]: lowest });
      const order = async (way) =>
        (await found(`sort:${field.search.name}-${way}`)).filter((id) => id !== blank.id);
      expect([await order("asc"), await order("desc")]).toEqual([
        [low.id, filled.id],
        [filled.id, low.id],
      ]);
      const indexes = await db().execute(sql`select from pg_indexes
        where tablename = 'tickets' and indexdef like ${`%(${apiName(field.key)}, id%`}`);
      expect(indexes).not.toHaveLength(0);
    });
  }

  if (field.place === "panel") {
    it("is shown in the side panel", async () => {
      const { project, sample, filled } = await setUp();
      const panelFor = async (reader, editable) => {
        const values = await getTicket(reader, filled.id);
        const shape = panelShape(values, await changeableFields(reader, values), {});
        const place = { ticketId: filled.id, projectId: project.id, closed: false };
        // Only `prerender` waits for the editors that are loaded on demand.
        const { prelude } = await prerender(
          provided(<PanelFields {...place} {...{ values, shape, editable }} />),
        );
        return new Response(prelude).text();
      };
      const editable = await panelFor(system, [field.key]);
      expect(editable).toContain(sample.words);
      expect(editable).not.toBe(await panelFor(await aMember(project, "view confidential"), []));
    });
  }

  if (field.list && field.place === "panel") {
    it.each(["row", "card"])("is shown in a %s", async (layout) => {
      const { project, sample } = await setUp();
      const { tickets } = await listTickets(system, { projectId: project.id });
      const [filled, blank] = tickets.map((row) =>
        html(Object.values(listCells([field], row, layout))),
      );
      expect(filled).toContain(sample.listed ?? sample.words);
      expect(blank).not.toContain(sample.listed ?? sample.words);
    });
  }

  if (field.bulk) {
    it("is set in bulk, and undone", async () => {
      const { sample, change, blank, wordsOf } = await setUp();
      const [admin, before] = [await anAdmin(), await wordsOf(blank)];
      const choices = await bulkChoices(admin);
      const control = isOptional(field) ? (
        <BulkOptional field={choices.optional.find(({ key }) => key === field.key)} />
      ) : (
        <BulkField field={field} choices={choices} typed="" />
      );
      expect(html(control)).toContain(`${field.menuLabel ?? field.label}</button>`);

      const { firstEntryId } = await bulkEdit(admin, {
        tickets: [blank.id],
        change: field.kind === "tags" ? { addTags: sample.input } : change,
      });
      expect(await wordsOf(blank)).toBe(sample.words);
      await undoBatch(admin, firstEntryId);
      expect(await wordsOf(blank)).toBe(before);
    });
  }
});
