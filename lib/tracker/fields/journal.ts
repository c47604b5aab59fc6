import { userJournal } from "@/lib/accounts/users/journal";
import type { Model } from "@/lib/core/journal";
import { milestoneJournal } from "@/lib/tracker/milestones/journal";
import { stateJournal } from "@/lib/tracker/states/journal";
import { typeJournal } from "@/lib/tracker/types/journal";
import { keptNameOf } from "./columns";
import { type Field, type Kind, byField } from "./field";

/** How the journal records each kind. A secret can be erased from text, and from nothing else. */
const RECORDED_AS: Record<Kind, "text" | "value" | "members" | Model> = {
  text: "text",
  long_text: "text",
  date: "value",
  checkbox: "value",
  select: "value",
  multi_select: "value",
  number: "value",
  url: "text",
  type: typeJournal,
  milestone: milestoneJournal,
  estimate: "value",
  person: userJournal,
  state: stateJournal,
  tags: "members",
};

interface JournalParts {
  attributes: string[];
  erasable: string[];
  references: Record<string, Model>;
  /** The columns in which person fields keep imported names. */
  keptNames: string[];
  labels: Record<string, string>;
}

/**
 * The parts of the ticket's journal declaration that come from these fields. Tags are not among
 * them: the declaration lists those itself, as a subresource.
 */
export function journalParts(fields: readonly Field[]): JournalParts {
  const keysOf = (...ways: string[]): string[] =>
    fields
      .filter(({ kind }) => ways.some((way) => RECORDED_AS[kind] === way))
      .map(({ key }) => key);
  const people = fields.filter(({ kind }) => kind === "person");
  const references = fields.filter(({ kind }) => typeof RECORDED_AS[kind] === "object");
  const named = fields.filter(({ kind }) => RECORDED_AS[kind] !== "members");
  return {
    attributes: keysOf("text", "value"),
    erasable: keysOf("text"),
    references: byField(references, ({ kind }) => RECORDED_AS[kind] as Model),
    keptNames: people.map(keptNameOf),
    labels: {
      ...byField(named, ({ label }) => label),
      ...byField(people, ({ label }) => `Imported ${label.toLowerCase()}`, keptNameOf),
    },
  };
}
