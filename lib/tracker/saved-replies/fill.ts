import { ERASED } from "@/lib/core/journal/redact";
import { NO_NAME } from "@/lib/tracker/contacts/names";
import { type Placeholder, replacePlaceholders } from "./placeholders";

export interface Facts {
  ticketId: number;
  /** Null if the ticket has no requester. */
  requester: string | null;
  writer: string;
  /** Null if the project has never had a help desk. */
  desk: string | null;
}

const TITLE = /^(?:mr|mrs|ms|mx|miss|dr|prof|herr|frau|mme|sr|sra)\.?$/i;
const WORD_JOINER = "\u2060";

/** A saved reply's Markdown for one ticket. A missing value gives the placeholder's fallback. */
export function fillIn(text: string, { ticketId, requester, writer, desk }: Facts): string {
  const name = requester === NO_NAME || requester === ERASED ? null : requester;
  const values: Record<Placeholder, [value: string | null, fallback: string]> = {
    "requester.name": [name, "there"],
    "requester.first_name": [name && firstNameOf(name), "there"],
    "ticket.number": [String(ticketId), ""],
    "my.name": [writer, ""],
    "desk.name": [desk, "Support"],
  };
  return replacePlaceholders(text, (key, ownFallback, before) => {
    const [value, fallback] = values[key];
    if (!value) return ownFallback ?? fallback;
    if (key === "ticket.number") return value;
    // After the reply's own @ or #, a name would complete a mention or a ticket's number.
    return (/[@#]/.test(before) ? WORD_JOINER : "") + asText(value);
  });
}

/** A comment as a saved reply, so that the next requester is not greeted by this one's name. */
export function withPlaceholders(comment: string, requester = NO_NAME): string {
  // Its images are files of this ticket.
  const text = comment.replace(/!\[[^\]\n]*\]\(\/files\/\d+\)/g, "").replaceAll("{{", "\\{{");
  if (requester === NO_NAME) return text;
  const [whole, first] = [requester, firstNameOf(requester)].map((name) =>
    [asText(name), name].map((form) => form.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|"),
  );
  const names = new RegExp(`(?<![\\p{L}\\p{N}])(?:(${whole})|${first})(?![\\p{L}\\p{N}])`, "gu");
  return text.replace(names, (_name, isWhole?: string) =>
    isWhole && whole !== first ? "{{requester.name}}" : "{{requester.first_name}}",
  );
}

/** "Ada" of "Ada Okafor", "Dr. Ada Okafor" and "Okafor, Ada". An initial is no way to greet someone. */
function firstNameOf(name: string): string {
  const given = /^[^\s,]+, *(\p{Lu}\p{Ll}+)(?:\s|$)/u.exec(name)?.[1];
  const words = name.split(/[\s,]+/).filter(Boolean);
  const first = given ?? words.find((word) => !TITLE.test(word));
  const isSurname = !given && words.length === 2 && first !== words[0];
  return !first || isSurname || /^(?:\p{L}\.)+$|^[A-Z]$/u.test(first) ? name : first;
}

/** Escapes whatever could be markup in any place, and leaves "O'Brien" and "Anne-Marie" easy to read. */
function asText(name: string): string {
  return (
    name
      .replace(/[\\`*_~[\]()<>&#|:{}!$/]|^[-+=]|(?<=^\d+|www)\./gi, "\\$&")
      // A backslash does not keep "@Ada" from being a mention.
      .replaceAll("@", `@${WORD_JOINER}`)
  );
}
