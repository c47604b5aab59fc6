import type { EntryAction } from "@/db/schema";
import { withoutCutMarkup } from "@/lib/platform/markdown/excerpt";
import { withPlainMentions } from "@/lib/platform/markdown/mention-syntax";
import { humanize } from "@/lib/platform/text/humanize";
import type { ShownLine, ShownEntry } from "./edits";

export const VERBS: Record<EntryAction, string> = {
  create: "created",
  update: "changed",
  delete: "deleted",
  restore: "restored",
  erase: "erased a secret from",
  purge: "purged",
};

/** Verbs for the types that would read badly with the usual ones, as in "created the grant". */
const VERBS_BY_TYPE: Record<string, Partial<Record<EntryAction, string>>> = {
  shared_search: { create: "shared the search", delete: "stopped sharing the search" },
  type: { delete: "removed the type" },
  grant: { create: "granted", delete: "revoked" },
};

type MessageVerbs = Record<"create" | "update" | "delete" | "restore", string>;

const NOTE_VERBS: MessageVerbs = {
  create: "wrote an internal note on",
  update: "edited an internal note on",
  delete: "deleted an internal note on",
  restore: "restored an internal note on",
};

const MESSAGE_VERBS: Record<string, MessageVerbs> = {
  comment: {
    create: "commented on",
    update: "edited a comment on",
    delete: "deleted a comment on",
    restore: "restored a comment on",
  },
  post: {
    create: "posted in",
    update: "edited a post in",
    delete: "deleted a post in",
    restore: "restored a post in",
  },
};

interface Headline {
  verb: string;
  subject: string;
  /** The start of the comment or post that the entry is about. */
  excerpt?: string;
  /** Whether the excerpt is from an internal note. */
  inNote?: boolean;
  /** The lines that say more than the headline does. */
  lines: ShownLine[];
}

/** An entry as a headline, for lists that mix all kinds of records: "Ada deleted #12 The title". */
export function headlineOf({ subject, action, lines, actor, inNote }: ShownEntry): Headline {
  if (action === "purge") return { verb: VERBS.purge, subject: subject.label, lines: [] };

  const details = action === "create" || action === "delete" ? lines.filter(mattersToAudit) : lines;
  if (subject.type === "sign_in") return signInHeadline(action, lines, actor?.id);
  if (subject.type === "placement") return { verb: "reordered", subject: subject.label, lines: [] };
  if (subject.type === "workflow")
    return { verb: "changed the workflow of", subject: subject.label, lines };
  if (subject.type === "response_targets")
    return { verb: "changed the response targets of", subject: subject.label, lines };
  if (subject.type === "departure") return { verb: "moved away", subject: subject.label, lines };
  const closed =
    subject.type === "milestone" &&
    action === "update" &&
    lines.find(({ property }) => property === "closed");
  if (closed) {
    const verb = `${closed.new ? "closed" : "reopened"} the milestone`;
    return { verb, subject: subject.label, lines: lines.filter((line) => line !== closed) };
  }
  const name = subject.type === "ticket" ? `#${subject.id} ${subject.label}` : subject.label;
  const message = action === "update" && messageHeadline(name, lines);
  if (message) return message;
  if (subject.type === "ticket" && lines[0]?.targetType === "time_entry") {
    const isNew = lines[0].old === null && !lines[0].restored;
    return { verb: isNew ? "logged time on" : "changed the time on", subject: name, lines };
  }
  if (subject.type === "ticket") return { verb: VERBS[action], subject: name, lines: details };

  const type = humanize(subject.type).toLowerCase();
  const noun = inNote ? `internal ${type === "comment" ? "note" : type}` : type;
  const verb = VERBS_BY_TYPE[subject.type]?.[action] ?? `${VERBS[action]} the ${noun}`;
  return { verb, subject: subject.label, lines: details };
}

/** A comment is journalized as a change to its ticket, and a post as a change to its topic. */
function messageHeadline(subject: string, lines: ShownLine[]): Headline | undefined {
  const [line, ...others] = lines.filter(
    ({ kind, targetType }) => kind === "member" && targetType! in MESSAGE_VERBS,
  );
  if (!line || others.length > 0) return undefined;
  const verbs = line.inNote ? NOTE_VERBS : MESSAGE_VERBS[line.targetType!]!;
  if (line.madeInternal !== undefined)
    return { verb: "changed a comment's kind on", subject, lines };
  // An edit keeps its line, which leads to the comparison of its versions.
  if (line.old === line.new) return { verb: verbs.update, subject, lines };

  const added = line.restored ? verbs.restore : verbs.create;
  return {
    verb: line.new === null ? verbs.delete : added,
    subject,
    excerpt: withoutCutMarkup(withPlainMentions(line.newLabel ?? line.oldLabel ?? "")),
    inNote: line.inNote,
    lines: lines.filter((other) => other !== line),
  };
}

function signInHeadline(
  action: EntryAction,
  lines: ShownLine[],
  actorId: number | null | undefined,
): Headline {
  const line = (name: string): ShownLine | undefined =>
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

/** A new record has many values, and a list shows only those that an auditor looks for. */
function mattersToAudit({ property, new: value }: ShownLine): boolean {
  return Boolean(value) && ["admin", "expiresAt"].includes(property);
}
