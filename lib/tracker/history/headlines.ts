import type { EntryAction } from "@/db/schema";
import { humanize } from "@/lib/platform/text/humanize";
import type { Change, ShownEntry } from "./edits";

export const VERBS: Record<EntryAction, string> = {
  create: "created",
  update: "changed",
  delete: "deleted",
  restore: "restored",
  erase: "erased a secret from",
  purge: "purged",
};

/** For the kinds that read badly as "created the grant". */
const OWN_VERBS: Record<string, Partial<Record<EntryAction, string>>> = {
  grant: { create: "granted", delete: "revoked" },
};

interface Deed {
  verb: string;
  subject: string;
  /** The lines that say more than the headline does. */
  lines: Change[];
}

/** An entry as a headline, for lists that mix all kinds of records: "Ada deleted #12 The title". */
export function deedOf({ subject, action, lines, actor }: ShownEntry): Deed {
  if (action === "purge") return { verb: VERBS.purge, subject: subject.label, lines: [] };

  const told = action === "create" || action === "delete" ? lines.filter(isTelling) : lines;
  if (subject.type === "sign_in") return signInDeed(action, lines, actor?.id);
  if (subject.type === "departure") return { verb: "moved away", subject: subject.label, lines };
  if (subject.type === "ticket")
    return { verb: VERBS[action], subject: `#${subject.id} ${subject.label}`, lines: told };

  const verb =
    OWN_VERBS[subject.type]?.[action] ??
    `${VERBS[action]} the ${humanize(subject.type).toLowerCase()}`;
  return { verb, subject: subject.label, lines: told };
}

function signInDeed(action: EntryAction, lines: Change[], actorId: number | undefined): Deed {
  const line = (name: string): Change | undefined =>
    lines.find(({ property }) => property === name);
  if (action === "create") {
    const from = line("address") ? ` from ${String(line("address")!.new)}` : "";
    return { verb: "signed in with", subject: `${String(line("method")?.new)}${from}`, lines: [] };
  }
  const user = line("user");
  return user?.old === actorId
    ? { verb: "signed out of", subject: "a device", lines: [] }
    : { verb: "ended a sign-in of", subject: user?.oldLabel ?? "someone", lines: [] };
}

// Of a new record's many values, those that someone auditing it looks for.
function isTelling({ property, new: value }: Change): boolean {
  return Boolean(value) && ["admin", "expiresAt"].includes(property);
}
