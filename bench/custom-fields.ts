import { system } from "@/lib/core/permissions";
import { humanize } from "@/lib/platform/text/humanize";
import { createField } from "@/lib/tracker/custom-fields/create";
import { createType } from "@/lib/tracker/types/create";
import { listing } from "./answers";
import { rows, runScript, vacuum } from "./load";
import { listPage } from "./pages";
import type { Group } from "./working-day";

const numbered = (noun: string, count: number): { options: string[] } => ({
  options: Array.from({ length: count }, (_, index) => `${noun} ${index}`),
});

/** By key. load-fields.sql has their values. */
const FIELDS: Record<string, object> = {
  severity: {
    kind: "select",
    options: ["Trivial", "Minor", "Major", "Critical", "Blocker"],
    listed: true,
  },
  component: { kind: "select", ...numbered("Component", 50) },
  platform: { kind: "select", ...numbered("Platform", 5) },
  tier: { kind: "select", ...numbered("Tier", 3) },
  cause: { kind: "select", ...numbered("Cause", 10) },
  release: { kind: "select", ...numbered("Release", 200) },
  areas: { kind: "multi_select", ...numbered("Area", 8) },
  seats: { kind: "number" },
  cost: { kind: "number", internal: true },
  votes: { kind: "number" },
  hours: { kind: "number" },
  review: { kind: "date" },
  seen: { kind: "date" },
  promised: { kind: "date" },
  billable: { kind: "checkbox" },
  escalated: { kind: "checkbox" },
  tester: { kind: "person" },
  customer: { kind: "text" },
  link: { kind: "url" },
  steps: { kind: "long_text" },
};

/** Each search of the open tickets, with its condition and its order on the neutral tables. */
const SEARCHES: Record<string, [search: string, where: string, order: string]> = {
  field_select: [
    "severity:major,critical sort:severity-desc",
    "severity in (2, 3)",
    "severity desc, id desc",
  ],
  field_select_rare: ["severity:blocker sort:severity", "severity = 4", "id"],
  field_number: ["seats:>500 sort:seats", "seats > 500", "seats, id"],
  field_number_most: ["seats:>10 sort:seats-desc", "seats > 10", "seats desc, id desc"],
  field_number_rare: ["seats:>995 sort:seats", "seats > 995", "seats, id"],
  field_date: ["review:>=2024 sort:review", "review >= '2024-01-01'", "review, id"],
  field_date_rare: [
    "review:2023-05-05..2023-05-11 sort:review-desc",
    "review between '2023-05-05' and '2023-05-11'",
    "review desc, id desc",
  ],
  field_internal: ["cost:>7500.5 sort:cost", "cost > 7500.5", "cost, id"],
  field_two: ["severity:major sort:seats", "severity = 2", "seats, id"],
  field_type: ["type:bug sort:severity-desc", "kind_id = 1", "severity desc, id desc"],
};

/** Lists by type and custom field. Each takes turns with the plain list of the same installation. */
export const customFields: Group = async (session, { open }, isWanted) => {
  if (!Object.keys(SEARCHES).some(isWanted)) return {};
  await loadFields();
  const plain = listPage(session, "/projects/1", open);
  const scenarios = Object.entries(SEARCHES).map(async ([name, [search, where, order]]) => {
    const expected = await listing(`project_id = 1 and state_id <= 3 and ${where}`, 1, {
      joins: "join dataset.field_values using (id)",
      order,
    });
    return [
      name,
      {
        ...listPage(session, `/projects/1?search=is:open ${search}`, expected, 1000),
        plain,
        maxSlowdown: 1.5,
      },
    ];
  });
  return Object.fromEntries(await Promise.all(scenarios));
};

async function loadFields(): Promise<void> {
  for (const type of await rows("name from dataset.kinds order by id"))
    await createType(system, null, type);
  for (const [key, field] of Object.entries(FIELDS))
    await createField(system, null, { key, name: humanize(key), ...field });
  await runScript("load-fields");
  await vacuum("tickets, search_texts, fields, field_options, field_values, ticket_types");
}
