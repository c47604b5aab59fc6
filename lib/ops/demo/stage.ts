import type { Channel } from "@/db/schema";
import type { Tx } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import { mentionOf } from "@/lib/platform/markdown/mention-syntax";
import type { When } from "./clock";
import { PEOPLE, type PersonKey } from "./people";

/** One action by one person, at one time in the story. */
export interface Scene {
  at: When;
  by: PersonKey | "outsider";
  via?: Channel;
  play(stage: Stage, actor: Actor): Promise<unknown>;
}

type Kind =
  | "person"
  | "group"
  | "milestone"
  | "project"
  | "state"
  | "ticket"
  | "topic"
  | "type"
  | "upload";

/** What the scenes share: the transaction, and the ids of what earlier scenes have made. */
export class Stage {
  private readonly ids = new Map<string, number>();

  constructor(
    readonly tx: Tx,
    readonly now: Date,
  ) {}

  remember(kind: Kind, key: string, { id }: { id: number }): void {
    this.ids.set(`${kind} "${key}"`, id);
  }

  idOf(kind: Kind, key: string): number {
    const id = this.ids.get(`${kind} "${key}"`);
    if (!id) throw new Error(`The demo needs the ${kind} "${key}" before it has made it.`);
    return id;
  }

  actor(who: PersonKey, via: Channel = "web"): Actor & { id: number } {
    return { id: this.idOf("person", who), admin: who === "ada", via };
  }

  /** Replaces `#{key}` with that ticket's number, and `@{ben}` with a mention. */
  text(written: string): string {
    return written
      .replace(/#\{(\w+)\}/g, (_, key: string) => `#${this.idOf("ticket", key)}`)
      .replace(/@\{(\w+)\}/g, (_, who: PersonKey) =>
        mentionOf({ id: this.idOf("person", who), name: PEOPLE[who].name }),
      );
  }
}
