import type { Priority } from "@/lib/tracker/tickets/priorities";
import type { DATE_FIELDS, DateOrder, Encoding, ImportField, Format } from "./fields";

/** What importing a file would do. It is stored as JSON until the import ends. */
export interface Preview {
  /** Unset if the file could not be read that far. */
  format?: Format;
  encoding?: Encoding;
  dateOrder?: DateOrder;
  /** Some dates are valid both day first and month first, and the file does not show which. */
  asksDateOrder: boolean;
  /** `label` names a custom field. */
  columns: { name: string; field: ImportField; label?: string; example: string }[];
  /** The project's custom fields, for which a column can be chosen. */
  fields?: [field: ImportField, label: string][];
  /** Set if there are definitions to create. `creates` has sentences about those that will be. */
  creation?: { chosen: boolean; creates: string[] };
  /** Sentences about the milestones, links, time and settings that the file brings. */
  planning?: string[];
  /** Sentences about the requesters and the people in copy. */
  contacts?: string[];
  /** `stateId` is negative for a state that the import adds. */
  states: (Tally & { stateId: number; state: string; tagged: boolean })[];
  priorities: (Tally & { priority: Priority; tagged: boolean })[];
  /** Sorted by frequency. `member` is null for a name that is kept as text. */
  people: (Tally & { member: { id: number; name: string } | null })[];
  morePeople: number;
  firstRows: PreviewRow[];
  tickets: number;
  comments: number;
  /** Sentences about what will not be imported. */
  leftOut: string[];
  /** Sentences about rows that are imported, but may not be what was meant. */
  warnings: string[];
  /** Some errors would be warnings if uneven rows were allowed. */
  hasUnevenRows: boolean;
  /** The first few errors. `badRows` counts them all. */
  errors: string[];
  badRows: number;
  /** Why the file cannot be imported with these choices. */
  refusal?: string;
}

export interface Tally {
  name: string;
  count: number;
}

/** Optional, because a preview that an earlier release stored lacks the newer date fields. */
export type PreviewDates = Partial<Record<(typeof DATE_FIELDS)[number]["key"], string | null>>;

export interface PreviewRow extends PreviewDates {
  key: string | null;
  title: string;
  state: string;
  priority: Priority;
  tags: string[];
  author: string | null;
  assignee: string | null;
  createdAt: string | null;
  confidential: boolean;
  /** The type, the custom values, the planning and the requester, such as "Severity: High". */
  values?: string[];
  comments: number;
}
