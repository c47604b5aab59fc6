import { and, eq } from "drizzle-orm";
import type { Database } from "@/db/client";
import { type State, projects, states, users } from "@/db/schema";
import { Invalid } from "@/lib/platform/errors";
import { eachUser, projectVisibleTo } from "@/lib/core/permissions";
import { MAX_TAGS, MAX_TAG_LENGTH, splitTags } from "@/lib/tracker/tags/names";
import { foldAccents, foldCase } from "@/lib/platform/text/fold";
import type { Priority } from "@/lib/tracker/tickets/priorities";
import { isActive } from "@/lib/accounts/users/records";
import { type Someone, shortened } from "../drafts/cells";
import type { Draft, Loss } from "../drafts/draft";
import type { Label } from "../drafts/values";
import type { Choices } from "../input";
import { chosenFrom, plain } from "../words/plain";
import { meansClosed, priorityCalled } from "../words/values";

export interface Member {
  id: number;
  name: string;
  email: string | null;
}

/** How the file's statuses, priorities and people become this installation's. */
export interface Mapping {
  apply(draft: Draft): Mapped;
  memberFor(someone: Someone | undefined): Member | undefined;
}

interface Mapped {
  state: State;
  priority: Priority;
  /** A status or a priority that we have no match for is kept as a tag. */
  statusIsTag: boolean;
  priorityIsTag: boolean;
  tags: Label[];
  losses: Loss[];
}

export async function loadMapping(
  db: Database,
  projectId: number,
  choices: Choices,
): Promise<Mapping> {
  const all = await db.select().from(states).orderBy(states.position, states.id);
  if (
    !Object.values(choices.states ?? {}).every(
      (id) => id === null || all.some((state) => state.id === id),
    )
  ) {
    throw new Invalid({ states: ["include one that does not exist"] });
  }
  const byName = new Map(all.map((state) => [foldCase(state.name), state]));
  const byWords = new Map(all.map((state) => [plain(state.name) || state.name, state]));
  const open = all.find(({ isDefault }) => isDefault)!;
  const closed = [byName.get("closed"), ...all].find((state) => state?.closed) ?? open;
  const chosenState = chosenFrom(choices.states);
  const chosenPriority = chosenFrom(choices.priorities);

  const apply = (draft: Draft): Mapped => {
    const chosen = chosenState(draft.status);
    const state =
      all.find(({ id }) => id === chosen) ??
      byName.get(foldCase(draft.status)) ??
      byWords.get(plain(draft.status));
    const priority = chosenPriority(draft.priority) ?? priorityCalled(draft.priority);
    const statusIsTag = !state && draft.status !== "";
    const priorityIsTag = !priority && draft.priority !== "";
    const kept = [statusIsTag && draft.status, priorityIsTag && `Priority ${draft.priority}`];
    const extra = splitTags(kept.filter((name) => name !== false)).map((name) => ({ name }));
    return {
      state: state ?? ((draft.closed ?? meansClosed(draft.status)) ? closed : open),
      priority: priority ?? "normal",
      statusIsTag,
      priorityIsTag,
      ...fitTags([...extra, ...draft.tags]),
    };
  };
  return { apply, memberFor: matcher(await membersOf(db, projectId), choices) };
}

export function membersOf(db: Database, projectId: number): Promise<Member[]> {
  return db
    .select({ id: users.id, name: users.name, email: users.email })
    .from(users)
    .innerJoin(projects, eq(projects.id, projectId))
    .where(and(isActive, projectVisibleTo(eachUser)));
}

/** By address, then by name. A name that two members have matches neither. */
function matcher(members: Member[], choices: Choices): Mapping["memberFor"] {
  const byId = new Map(members.map((member) => [member.id, member]));
  if (!Object.values(choices.people ?? {}).every((id) => id === null || byId.has(id))) {
    throw new Invalid({ people: ["must be members of this project"] });
  }
  const chosen = chosenFrom(choices.people);
  const byAddress = new Map(members.map((member) => [member.email, member]));
  const byName = new Map<string, Member | undefined>();
  for (const member of members) {
    const name = foldAccents(member.name);
    byName.set(name, byName.has(name) ? undefined : member);
  }

  return (someone) => {
    if (!someone) return undefined;
    const { name, address = name } = someone;
    const id = [name, address].map(chosen).find((one) => one !== undefined);
    if (id !== undefined) return byId.get(id ?? 0);
    return byAddress.get(address.toLowerCase()) ?? byName.get(foldAccents(name));
  };
}

function fitTags(labels: Label[]): Pick<Mapped, "tags" | "losses"> {
  const tags = new Map<string, Label>();
  const losses: Loss[] = [];
  for (const label of labels) {
    const name = shortened(label.name, MAX_TAG_LENGTH);
    if (name !== label.name) losses[0] = "long tag";
    if (!tags.has(foldCase(name))) tags.set(foldCase(name), { ...label, name });
  }
  if (tags.size > MAX_TAGS) losses.push("many tags");
  return { tags: [...tags.values()].slice(0, MAX_TAGS), losses };
}
