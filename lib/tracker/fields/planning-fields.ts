import type { Field } from "./field";

// Like the type, these built-in fields are in a catalog only where they are used. The catalog fills in
// `milestones` and `unit`. Verbs and the API take them in every project.

const PLANNED = {
  custom: null,
  place: "panel",
  form: "new and edit",
  list: true,
  bulk: true,
  rights: { create: ["edit tickets"], change: ["edit tickets"], confidential: [], author: false },
} as const;

// Neither is strict: the first release searched for `milestone:x` as text, and ignored such columns.

export const MILESTONE_FIELD = {
  ...PLANNED,
  key: "milestone",
  label: "Milestone",
  kind: "milestone",
  milestones: [],
  shortcut: "m",
  search: {
    name: "milestone",
    help: "Is in this milestone",
    menu: true,
    sort: false,
    strict: false,
  },
  import: { name: "milestone", strict: false },
} as const satisfies Field;

export const ESTIMATE_FIELD = {
  ...PLANNED,
  key: "estimate",
  label: "Estimate",
  kind: "estimate",
  unit: null,
  shortcut: null,
  search: { name: "estimate", help: "Has this estimate", menu: false, sort: true, strict: false },
  import: { name: "estimate", strict: false },
} as const satisfies Field;

export const PLANNING_FIELDS = [MILESTONE_FIELD, ESTIMATE_FIELD] as const;
