import { cleanLine, excerpt } from "@/lib/platform/text/clean";
import { foldCase } from "@/lib/platform/text/fold";
import { counted } from "@/lib/platform/text/humanize";
import { byField } from "@/lib/tracker/fields/field";
import type { Priority } from "@/lib/tracker/tickets/priorities";
import type { ContactsPlan } from "../contacts/plan";
import type { CustomPreview } from "../custom/custom-preview";
import { type ImportedPerson, isBlank, propertyOf } from "../drafts/cells";
import type { Draft } from "../drafts/draft";
import type { DraftReactions } from "../drafts/reactions";
import type { Loss, Warning } from "../drafts/row-reader";
import { DATE_FIELDS } from "../fields";
import type { Choices } from "../input";
import { MAX_NEW_TAGS, MAX_STATUSES, MAX_TICKETS } from "../limits";
import type { PlanningPlan } from "../planning/plan";
import type { Preview, PreviewDates, Tally } from "../preview";
import { BadFile, type BadRow, problemMessage } from "../problems";
import type { Row, Table } from "../read/table";
import { type Mapping, memberReactions } from "./mapping";

export type Omission =
  | Loss
  | "pull request"
  | "repeated"
  | "known"
  | "known, retitled"
  | "bad"
  | "reactions";

const OMISSION_MESSAGES: Record<Omission, (count: number) => string> = {
  known: (n) => `${counted(n, "ticket")} that this project already has, or had.`,
  "known, retitled": (n) =>
    `${counted(n, "ticket")} whose old key was imported before, under another title. If this file is from another tracker, leave out the key’s column.`,
  repeated: (n) => `${counted(n, "row")} that the file holds twice.`,
  "pull request": (n) => `${counted(n, "pull request")}.`,
  bad: (n) => `${counted(n, "row")} with errors.`,
  "absent comments": (n) => `The comments of ${counted(n, "ticket")}: the file only counts them.`,
  files: (n) => `The files of comments on ${counted(n, "ticket")}. Each comment names its own.`,
  reactions: (n) =>
    `${counted(n, "reaction")} whose person is not a member, or is not named in the file.`,
  assignees: (n) => `All but the first assignee of ${counted(n, "ticket")}.`,
  milestones: (n) => `All but one of the versions and sprints of ${counted(n, "ticket")}.`,
  "second value": (n) =>
    `On ${counted(n, "ticket")}, all but the first of several columns for one field.`,
  "long title": (n) => `The end of ${counted(n, "long title")}, which the description keeps.`,
  "long tag": (n) => `The end of tags over 50 characters, on ${counted(n, "ticket")}.`,
  "many tags": (n) => `Tags beyond the first 50, on ${counted(n, "ticket")}.`,
};

const MAX_SHOWN = { rows: 5, errors: 10, warnings: 5, people: 100 };

/** Builds a file's preview, row by row. */
export class PreviewBuilder {
  private readonly examples = new Map<string, string>();
  private readonly states = new Map<string, Preview["states"][number]>();
  private readonly priorities = new Map<string, Preview["priorities"][number]>();
  private readonly people = new Map<string, Preview["people"][number]>();
  private readonly tags = new Set<string>();
  private readonly omitted = new Map<Omission, number>();
  private readonly firstRows: Preview["firstRows"] = [];
  private readonly errors: string[] = [];
  private readonly warnings: string[] = [];
  /** The rows whose warnings are only counted. */
  private readonly unshownWarnings = new Set<string>();
  private hasUnevenRows = false;
  private ambiguity: string | undefined;
  private tickets = 0;
  private comments = 0;
  private badRows = 0;

  constructor(
    private readonly mapping: Mapping,
    private readonly choices: Choices,
    /** Unset if the file could not be read as far as its columns. */
    private readonly custom?: CustomPreview,
    private readonly planning?: PlanningPlan,
    private readonly contacts?: ContactsPlan,
  ) {}

  addRow({ place, cells, error, warning }: Row): void {
    if (error?.uneven) this.hasUnevenRows = true;
    if (warning) this.warn(place, warning);
    for (const [column, value] of cells) {
      if (!this.examples.get(column)) this.examples.set(column, exampleOf(value));
    }
  }

  omit(reason: Omission, count = 1): void {
    this.omitted.set(reason, (this.omitted.get(reason) ?? 0) + count);
  }

  addError({ message, ambiguous }: BadRow): void {
    if (ambiguous) return void (this.ambiguity ??= message);
    if (++this.badRows <= MAX_SHOWN.errors) this.errors.push(message);
    if (this.choices.skipErrors) this.omit("bad");
  }

  addTicket(draft: Draft, place: string): void {
    const { state, stateIsTag, options, tags, losses } = this.mapping.apply(draft);
    const priority = options.priority!.value as Priority;
    const status = {
      name: draft.state,
      stateId: state.id,
      state: state.name,
      tagged: stateIsTag,
    };
    if (draft.state) tally(this.states, state.id, status);
    if (draft.priority) {
      tally(this.priorities, 0, {
        name: draft.priority,
        priority,
        tagged: options.priority!.isTag,
      });
    }
    const author = draft.author ? this.addPerson(draft.author) : null;
    const assignee = draft.assignee ? this.addPerson(draft.assignee) : null;
    for (const comment of draft.comments) if (comment.author) this.addPerson(comment.author);
    for (const { reactions } of [draft, ...draft.comments])
      if (reactions) this.addReactions(reactions);
    for (const { name } of tags) if (!this.tags.has(name)) this.tags.add(structuredClone(name));
    for (const loss of [...draft.losses, ...losses]) this.omit(loss);
    for (const warning of draft.warnings) this.warn(place, warning);
    const addPerson = (person: ImportedPerson): string => this.addPerson(person);
    const values = [
      ...(this.custom?.add(draft.custom, place, addPerson) ?? []),
      ...(this.planning?.add(draft, place, addPerson) ?? []),
      ...(this.contacts?.add(draft, (warning) => this.warn(place, warning)) ?? []),
    ];
    this.comments += draft.comments.length;

    if (++this.tickets <= MAX_SHOWN.rows) {
      this.firstRows.push({
        key: draft.key ?? null,
        title: draft.title,
        state: state.name,
        priority,
        tags: tags.map(({ name }) => name),
        author,
        assignee,
        createdAt: draft.createdAt?.toISOString() ?? null,
        ...(byField(DATE_FIELDS, ({ key }) => draft[key] ?? null) as PreviewDates),
        confidential: draft.confidential,
        comments: draft.comments.length,
        ...(values.length > 0 && { values }),
      });
    }
    checkLimit(this.tickets, MAX_TICKETS, "tickets. Split it");
    checkLimit(this.tags.size, MAX_NEW_TAGS, "different tags. Check which columns are tags");
    checkLimit(this.states.size, MAX_STATUSES, "different states. Check which column is the state");
    checkLimit(this.priorities.size, MAX_STATUSES, "different priorities. Check their column");
  }

  preview(table: Table | undefined, fatal: string | undefined): Preview {
    const columns = [...new Set([...(table?.header ?? []), ...this.examples.keys()])].map(
      (name) => ({
        name: cleanLine(name),
        field: table!.fieldOf(name),
        ...this.custom?.describe(table!.fieldOf(name)),
        example: this.examples.get(name) ?? "",
      }),
    );
    const unused = columns.filter(
      ({ name, field, example }) => field === "none" && example && !this.custom?.explains(name),
    );
    const people = [...this.people.values()].sort((a, b) => b.count - a.count);
    const more = this.badRows > 1 ? ` ${counted(this.badRows, "row")} have errors.` : "";
    const blocking = this.choices.skipErrors ? undefined : this.errors[0]?.concat(more);
    const unshown = this.unshownWarnings.size;

    return {
      format: table?.format,
      encoding: table?.encoding,
      asksDateOrder: this.ambiguity !== undefined,
      columns,
      ...this.custom?.summary(
        unused.map(({ name }) => name),
        this.tickets > 0,
      ),
      planning: this.tickets > 0 ? this.planning?.summary() : undefined,
      contacts: this.contacts?.summary(),
      states: [...this.states.values()],
      priorities: [...this.priorities.values()],
      people: people.slice(0, MAX_SHOWN.people),
      morePeople: Math.max(0, people.length - MAX_SHOWN.people),
      firstRows: this.firstRows,
      tickets: this.tickets,
      comments: this.comments,
      leftOut: [
        ...[...this.omitted].map(([reason, count]) => OMISSION_MESSAGES[reason](count)),
        ...(this.custom?.leftOut() ?? []),
        ...(this.planning?.leftOut() ?? []),
        ...(unused.length > 0
          ? [`${counted(unused.length, "column")}: ${unused.map(({ name }) => name).join(", ")}.`]
          : []),
      ],
      warnings: this.warnings.concat(
        unshown > 0 ? `And ${counted(unshown, "more row")}.` : [],
        this.custom?.warnings() ?? [],
        this.planning?.warnings() ?? [],
      ),
      hasUnevenRows: this.hasUnevenRows,
      errors: this.errors,
      badRows: this.badRows,
      refusal: fatal ?? this.ambiguity ?? blocking,
    };
  }

  private warn(place: string, { column, cause }: Warning): void {
    if (this.warnings.length === MAX_SHOWN.warnings) this.unshownWarnings.add(place);
    else this.warnings.push(problemMessage(place, column, cause));
  }

  private addReactions(reactions: DraftReactions): void {
    for (const { person } of reactions.named) this.addPerson(person);
    const lost = reactions.count - memberReactions(this.mapping, reactions).length;
    if (lost > 0) this.omit("reactions", lost);
  }

  private addPerson(person: ImportedPerson): string {
    if (person.outsider) return person.name;
    const found = this.mapping.memberFor(person);
    const member = found ? { id: found.id, name: found.name } : null;
    tally(this.people, member?.id ?? 0, { name: person.name, member });
    return (member ?? person).name;
  }
}

/**
 * Counts a name once for each target, because one name can map to several: a status may be closed
 * on only some rows, and two people may share a name.
 */
function tally<Row extends Tally>(
  rows: Map<string, Row>,
  target: number,
  row: Omit<Row, "count">,
): void {
  const key = `${target} ${foldCase(row.name)}`;
  // Clone the strings: in V8 a substring keeps the whole chunk of the file in memory.
  if (!rows.has(key)) rows.set(structuredClone(key), structuredClone({ ...row, count: 0 }) as Row);
  rows.get(key)!.count++;
}

function checkLimit(count: number, limit: number, what: string): void {
  if (count > limit) throw new BadFile(`The file has over ${limit.toLocaleString("en")} ${what}.`);
}

function exampleOf(value: unknown): string {
  if (isBlank(value)) return "";
  const first: unknown = [value].flat()[0];
  const shown = propertyOf(first, "name", "login", "title", "text", "body") ?? first;
  return cleanLine(excerpt(typeof shown === "object" ? "…" : String(shown), 60));
}
