/** Identifies a record in the trash. */
export interface Trashed {
  type: "ticket" | "comment" | "topic" | "post" | "file" | "time_entry" | "milestone" | "project";
  id: number;
}
