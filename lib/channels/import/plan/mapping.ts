import { and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { projects, users } from "@/db/schema";
import { isActive } from "@/lib/accounts/users/records";
import { eachUser, projectVisibleTo } from "@/lib/core/permissions";
import { Invalid } from "@/lib/platform/errors";
import { foldCase } from "@/lib/platform/text/fold";
import { foldLabel, foldName } from "@/lib/platform/text/names";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { type Field, byField } from "@/lib/tracker/fields/field";
import { type Category, isClosed } from "@/lib/tracker/states/categories";
import { type ProjectState, projectStates } from "@/lib/tracker/states/queries";
import { MAX_TAGS, MAX_TAG_LENGTH, splitTags } from "@/lib/tracker/tags/names";
import { type ImportedPerson, truncate } from "../drafts/cells";
import type { Draft } from "../drafts/draft";
import type { DraftReactions } from "../drafts/reactions";
import type { Loss } from "../drafts/row-reader";
import type { Label } from "../drafts/values";
import type { Choices } from "../input";
import type { Definitions } from "../read/definitions";
import { choiceLookup, normalize } from "../words/normalize";
import { meansCancelled, meansClosed, findPriority } from "../words/values";

export interface Member {
  id: number;
  name: string;
  email: string | null;
}

/** Maps the file's statuses, priorities and people to this installation's. */
export interface Mapping {
  apply(draft: Draft): Mapped;
  memberFor(person: ImportedPerson | undefined): Member | undefined;
}

export interface Mapped {
  state: ProjectState;
  /** A status or an option that has no match here is kept as a tag. */
  stateIsTag: boolean;
  /** The option for each select field, keyed by field key. */
  options: Record<string, { value: string | null; isTag: boolean }>;
  tags: Label[];
  losses: Loss[];
}

const SELECT_FIELDS = TICKET_FIELDS.filter((field) => field.kind === "select");

export async function loadMapping(
  db: Database,
  projectId: number,
  choices: Choices,
  /** States that the import will add. They stand in with negative ids. */
  coming: Definitions["states"] = [],
): Promise<Mapping> {
  const allStates = await projectStates(db, projectId);
  for (const [index, { name, category, color = "" }] of coming.entries()) {
    const values = { name, category, color, closed: isClosed(category) };
    allStates.push({ ...values, id: -1 - index, projectId, isDefault: false });
  }
  if (
    !Object.values(choices.states ?? {}).every(
      (id) => id === null || allStates.some((state) => state.id === id),
    )
  ) {
    throw new Invalid({ states: ["include one that does not exist"] });
  }
  const byName = new Map(allStates.map((state) => [foldCase(state.name), state]));
  const byLabel = new Map(allStates.map((state) => [foldLabel(state.name), state]));
  const byNormalizedName = new Map(
    allStates.map((state) => [normalize(state.name) || state.name, state]),
  );
  const open = allStates.find(({ isDefault }) => isDefault)!;
  const firstIn = (category: Category): ProjectState | undefined =>
    [byName.get("closed"), ...allStates].find((state) => state?.category === category);
  const done = firstIn("done") ?? firstIn("cancelled") ?? open;
  const closedAs = (word: string): ProjectState =>
    (meansCancelled(word) && firstIn("cancelled")) || done;
  const standIn = ({ state, closed, category }: Draft): ProjectState =>
    (category && category !== "todo" && firstIn(category)) ||
    ((closed ?? meansClosed(state)) ? closedAs(state) : open);
  const chosenState = choiceLookup(choices.states);
  const chosenPriority = choiceLookup(choices.priorities);
  // Only priorities can be mapped by the user, and only they have known synonyms.
  const findOption = (field: Field<"select">, word: string): string | undefined =>
    field.key === "priority"
      ? (chosenPriority(word) ?? findPriority(word))
      : field.options.find(({ label }) => foldLabel(label) === foldLabel(word))?.value;

  const apply = (draft: Draft): Mapped => {
    const chosen = chosenState(draft.state);
    const state =
      allStates.find(({ id }) => id === chosen) ??
      byName.get(foldCase(draft.state)) ??
      byLabel.get(foldLabel(draft.state)) ??
      byNormalizedName.get(normalize(draft.state));
    const stateIsTag = !state && draft.state !== "";
    const unmatched = stateIsTag ? [draft.state] : [];
    const options = byField(SELECT_FIELDS, (field) => {
      const word = draft[field.key];
      const value = findOption(field, word);
      const isTag = !value && word !== "";
      if (isTag) unmatched.push(`${field.label} ${word}`);
      return { value: value ?? field.default, isTag };
    });
    return {
      state: state ?? standIn(draft),
      stateIsTag,
      options,
      ...fitTags([...splitTags(unmatched).map((name) => ({ name })), ...draft.tags]),
    };
  };
  return { apply, memberFor: memberMatcher(await membersOf(db, projectId), choices) };
}

/** The reactions that can be kept: those of members, and each only once. */
export function memberReactions(
  mapping: Mapping,
  reactions: DraftReactions | undefined,
): { emoji: string; userId: number }[] {
  const kept = (reactions?.named ?? []).flatMap(({ emoji, person }) => {
    const member = mapping.memberFor(person);
    return member ? { emoji, userId: member.id } : [];
  });
  return [...new Map(kept.map((one) => [`${one.emoji} ${one.userId}`, one])).values()];
}

export function membersOf(db: Database, projectId: number): Promise<Member[]> {
  return db
    .select({ id: users.id, name: users.name, email: users.email })
    .from(users)
    .innerJoin(projects, eq(projects.id, projectId))
    .where(and(isActive, projectVisibleTo(eachUser)));
}

/**
 * Matches people by the user's choice, then by address, then by name. A name that two members share
 * matches neither.
 */
function memberMatcher(members: Member[], choices: Choices): Mapping["memberFor"] {
  const byId = new Map(members.map((member) => [member.id, member]));
  if (!Object.values(choices.people ?? {}).every((id) => id === null || byId.has(id))) {
    throw new Invalid({ people: ["must be members of this project"] });
  }
  const chosen = choiceLookup(choices.people);
  const byAddress = new Map(members.map((member) => [member.email, member]));
  const byName = new Map<string, Member | undefined>();
  for (const member of members) {
    const name = foldName(member.name);
    byName.set(name, byName.has(name) ? undefined : member);
  }

  return (person) => {
    if (!person || person.outsider) return undefined;
    const { name, address = name } = person;
    const id = [name, address].map(chosen).find((one) => one !== undefined);
    if (id !== undefined) return byId.get(id ?? 0);
    return byAddress.get(address.toLowerCase()) ?? byName.get(foldName(name));
  };
}

function fitTags(labels: Label[]): Pick<Mapped, "tags" | "losses"> {
  const tags = new Map<string, Label>();
  const losses: Loss[] = [];
  for (const label of labels) {
    const name = truncate(label.name, MAX_TAG_LENGTH);
    if (name !== label.name) losses[0] = "long tag";
    if (!tags.has(foldLabel(name))) tags.set(foldLabel(name), { ...label, name });
  }
  if (tags.size > MAX_TAGS) losses.push("many tags");
  return { tags: [...tags.values()].slice(0, MAX_TAGS), losses };
}
