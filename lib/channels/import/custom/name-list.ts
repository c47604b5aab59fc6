import { characterCount } from "@/lib/platform/text/clean";
import { counted } from "@/lib/platform/text/humanize";
import { foldLabel } from "@/lib/platform/text/names";
import { quoted } from "../problems";

interface Rules {
  /** Completes "“Bug” is not …". */
  what: string;
  mayGrow: boolean;
  /** How many more there may be. */
  room: number;
  limit: string;
  maxLength: number;
}

/** A project's types or a field's options: those that exist, and those that an import will add. */
export class NameList {
  readonly added: string[] = [];
  /** Some name was refused only because creating was not chosen. */
  lacksSome = false;
  private readonly known: Set<string>;

  constructor(
    existing: string[],
    private readonly rules: Rules,
  ) {
    this.known = new Set(existing.map(foldLabel));
  }

  has(name: string): boolean {
    return this.known.has(foldLabel(name));
  }

  /** Adds the name if it is missing, or returns why it cannot be used. */
  admit(name: string): string | undefined {
    if (this.has(name)) return undefined;
    const { what, mayGrow, room, limit, maxLength } = this.rules;
    const missing = `${quoted(name)} is not ${what}`;
    if (characterCount(name) > maxLength) return `${missing}, and has over ${maxLength} characters`;
    if (this.added.length >= room) return `${missing}, and the limit of ${limit} is reached`;
    if (!mayGrow) {
      this.lacksSome = true;
      return missing;
    }
    // Clone the strings: in V8 a substring keeps the whole chunk of the file in memory.
    this.known.add(structuredClone(foldLabel(name)));
    this.added.push(structuredClone(name));
    return undefined;
  }
}

const MAX_LISTED = 12;

/** "2 types: Bug, Task", or nothing if there are none. */
export function listed(names: string[], noun: string): string {
  if (names.length === 0) return "";
  const more = names.length > MAX_LISTED ? " and more" : "";
  return `${counted(names.length, noun)}: ${names.slice(0, MAX_LISTED).join(", ")}${more}`;
}
