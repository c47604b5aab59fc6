import type { Actor } from "@/lib/core/permissions";
import { createField } from "@/lib/tracker/custom-fields/create";
import { shareSearch } from "@/lib/tracker/shared-searches/share";
import { createState } from "@/lib/tracker/states/create";
import { projectStates } from "@/lib/tracker/states/queries";
import { createType } from "@/lib/tracker/types/create";
import { setWorkflow } from "@/lib/tracker/workflows/set";
import type { Scene, Stage } from "../stage";

/** The clinic's admin gives it types, fields and a workflow. */
export const CLINIC_SETUP: Scene[] = [
  { at: "25d 09:00", by: "chloe", play: addTypes },
  { at: "25d 09:10", by: "chloe", play: addStates },
  { at: "25d 09:15", by: "chloe", play: requireReview },
  { at: "25d 09:20", by: "chloe", play: addFields },
  { at: "11d 09:30", by: "chloe", play: shareBugList },
];

const TYPES = [
  {
    name: "Bug",
    icon: "bug",
    template: "### What happened\n\n### What you expected\n\n(Please leave out patients' names.)",
  },
  { name: "Request", icon: "lightbulb", template: "### What you need\n\n### Who it would help" },
];

const STATES = [
  { name: "Review", color: "#0891b2", category: "active" },
  { name: "Declined", color: "#78716c", category: "cancelled" },
];

async function addTypes(stage: Stage, chloe: Actor): Promise<void> {
  for (const type of TYPES)
    stage.remember(
      "type",
      type.name,
      await createType.within(stage.tx, chloe, clinic(stage), type),
    );
}

async function addStates(stage: Stage, chloe: Actor): Promise<void> {
  for (const state of STATES) {
    const input = { ...state, projectId: clinic(stage) };
    stage.remember("state", state.name, await createState.within(stage.tx, chloe, input));
  }
}

/** Work is closed only from Review, and a bug only by the project's admin. */
async function requireReview(stage: Stage, chloe: Actor): Promise<void> {
  const closed = stage.idOf("state", "Closed");
  const reviewed = { from_state_ids: [stage.idOf("state", "Review")], to_state_id: closed };
  const others = (await projectStates(stage.tx, clinic(stage))).filter(({ id }) => id !== closed);
  await setWorkflow.within(stage.tx, chloe, clinic(stage), {
    transitions: [
      ...others.map(({ id }) => ({ to_state_id: id })),
      { ...reviewed, type_ids: [stage.idOf("type", "Bug")], by: { rights: ["manage"] } },
      { ...reviewed, type_ids: [stage.idOf("type", "Request"), null] },
    ],
  });
}

async function addFields(stage: Stage, chloe: Actor): Promise<void> {
  const forBugs = { typeIds: [stage.idOf("type", "Bug")] };
  const forRequests = { typeIds: [stage.idOf("type", "Request")] };
  for (const field of [
    {
      name: "Severity",
      kind: "select",
      options: ["Minor", "Major", "Critical"],
      help: "Critical means that patients are turned away or put at risk.",
      required: true,
      listed: true,
      ...forBugs,
    },
    { name: "Clinics", kind: "multi_select", options: ["Northgate", "Riverside", "Old Mill"] },
    { name: "First seen", kind: "date", ...forBugs },
    { name: "Workaround", kind: "long_text", help: "What to do until it is fixed.", ...forBugs },
    { name: "In contract", kind: "checkbox", help: "Done at no extra charge.", ...forRequests },
    { name: "Reviewer", kind: "person", requiredStateIds: [stage.idOf("state", "Review")] },
    { name: "Preview", kind: "url", help: "Where to try it before it is released." },
    { name: "Hours", kind: "number", help: "Our estimate.", internal: true, listed: true },
  ]) {
    await createField.within(stage.tx, chloe, clinic(stage), field);
  }
}

function shareBugList(stage: Stage, chloe: Actor): Promise<unknown> {
  return shareSearch.within(stage.tx, chloe, clinic(stage), {
    name: "Serious bugs",
    search: "is:open type:Bug severity:Major,Critical",
    group: "field.severity",
  });
}

function clinic(stage: Stage): number {
  return stage.idOf("project", "clinic");
}
