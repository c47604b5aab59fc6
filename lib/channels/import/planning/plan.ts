import type { Database } from "@/db/client";
import { counted } from "@/lib/platform/text/humanize";
import { foldLabel } from "@/lib/platform/text/names";
import { estimateText } from "@/lib/tracker/fields/estimate";
import type { EstimateUnit } from "@/lib/tracker/fields/field";
import { MAX_MILESTONES, MAX_MILESTONE_NAME } from "@/lib/tracker/milestones/input";
import { printDuration } from "@/lib/tracker/time/duration";
import { listed } from "../custom/name-list";
import { type ImportedPerson, truncate } from "../drafts/cells";
import type { Draft } from "../drafts/draft";
import { problemMessage, quoted } from "../problems";
import type { Table } from "../read/table";
import type { DraftMilestone, PlanningDraft } from "./draft";
import { LinkPlan } from "./link-plan";
import type { PlanningSetting } from "./setting";

const MAX_WARNINGS = 50;

/** Checks each new ticket's planning, decides what the project gets, and words that for the preview. */
export class PlanningPlan {
  readonly links: LinkPlan;
  /** The project's milestones, by folded name. */
  readonly milestoneIds = new Map<string, number>();
  /** The milestones to create, by folded name. */
  readonly newMilestones = new Map<string, DraftMilestone>();
  /** The numbers of tickets with an estimate in each unit. */
  private readonly estimated = { hours: 0, points: 0, unstated: 0 };
  private minutes = 0;
  private linkCount = 0;
  private readonly shown: string[] = [];
  private unshown = 0;

  constructor(
    readonly setting: PlanningSetting,
    table: Table,
  ) {
    this.links = new LinkPlan(setting.projectId, table.isOwn);
    for (const { id, name } of setting.milestones) this.milestoneIds.set(foldLabel(name), id);
    const defined = table.definitions.milestones;
    if (defined.length > 0 && table.fieldOf("milestone") === "milestone") {
      for (const milestone of defined)
        this.admit({ ...milestone, name: truncate(milestone.name, MAX_MILESTONE_NAME) });
    }
  }

  /** Returns the ticket's planning in words. */
  add(draft: Draft, place: string, addPerson: (person: ImportedPerson) => string): string[] {
    const { milestone, estimates, links, time, misfits } = draft.planning;
    const words: string[] = [];
    for (const { column, cause } of misfits) this.warn(place, column, cause);
    if (milestone && this.admit(milestone)) words.push(`Milestone: ${milestone.name}`);
    else if (milestone) {
      const cause = `${quoted(milestone.name)} would pass the limit of ${counted(MAX_MILESTONES, "milestone")}`;
      this.warn(place, milestone.column, cause);
    }
    for (const unit of new Set(estimates.map((one) => one.unit)))
      this.estimated[unit ?? "unstated"]++;
    const estimate = this.estimateOf(draft.planning);
    if (estimate !== null) words.push(`Estimate: ${estimateText(estimate, this.unit)}`);
    const parent = links.find(({ kind }) => kind === "parent");
    if (parent) words.push(`Parent: ${parent.key}`);
    for (const { person, minutes } of time) {
      this.minutes += minutes;
      if (person) addPerson(person);
    }
    return words;
  }

  /** Tries the links, once all rows are read. The new tickets stand in with negative ids. */
  async checkLinks(
    db: Database,
    fingerprints: string[],
    known: Map<string, number>,
  ): Promise<void> {
    const created = new Map(fingerprints.map((fingerprint, index) => [fingerprint, -1 - index]));
    const { links, refused } = await this.links.resolve(db, created, known);
    this.linkCount = links.length;
    for (const { place, column, cause } of refused) this.warn(place, column, cause, "link");
  }

  /** The unit of the project's estimates after the import. A file with both gives points. */
  get unit(): EstimateUnit {
    const { unit, unitIsFixed } = this.setting;
    const { hours, points } = this.estimated;
    return unitIsFixed ? unit : points > 0 ? "points" : hours > 0 ? "hours" : unit;
  }

  estimateOf({ estimates }: PlanningDraft): number | null {
    return estimates.find(({ unit = this.unit }) => unit === this.unit)?.amount ?? null;
  }

  /** The project's settings that have to change for the file's values to show. */
  get settings(): { estimateUnit?: EstimateUnit; tracksTime?: true } {
    const { usesEstimates, tracksTime } = this.setting;
    const hasEstimates = this.estimated[this.unit] + this.estimated.unstated > 0;
    return {
      ...(hasEstimates && !usesEstimates && { estimateUnit: this.unit }),
      ...(this.minutes > 0 && !tracksTime && { tracksTime: true }),
    };
  }

  summary(): string[] {
    const { estimateUnit, tracksTime } = this.settings;
    const names = [...this.newMilestones.values()].map(({ name, closed }) =>
      closed ? `${name} (closed)` : name,
    );
    return [
      listed(names, "new milestone"),
      estimateUnit && `Estimates are turned on, in ${estimateUnit}`,
      this.linkCount > 0 && `${counted(this.linkCount, "link")} between tickets`,
      this.minutes > 0 && `${printDuration(this.minutes)} of logged time`,
      tracksTime && "Time tracking is turned on",
    ].flatMap((sentence) => (sentence ? `${sentence}.` : []));
  }

  leftOut(): string[] {
    const other = this.unit === "hours" ? "points" : "hours";
    const count = this.estimated[other];
    if (count === 0) return [];
    return [`${counted(count, "estimate")} in ${other}: the project’s are in ${this.unit}.`];
  }

  warnings(): string[] {
    const more = `And ${counted(this.unshown, "more planning value")}.`;
    return this.unshown > 0 ? [...this.shown, more] : this.shown;
  }

  private admit(milestone: DraftMilestone): boolean {
    const key = foldLabel(milestone.name);
    if (this.milestoneIds.has(key) || this.newMilestones.has(key)) return true;
    if (this.setting.milestones.length + this.newMilestones.size >= MAX_MILESTONES) return false;
    // Clone the strings: in V8 a substring keeps the whole chunk of the file in memory.
    this.newMilestones.set(structuredClone(key), structuredClone(milestone));
    return true;
  }

  private warn(place: string, column: string, cause: string, what = "value"): void {
    if (this.shown.length === MAX_WARNINGS) this.unshown++;
    else this.shown.push(problemMessage(place, column, `${cause}. The ${what} is left out`));
  }
}
