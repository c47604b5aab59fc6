/** What a saved reply can ask for, with the words that explain each. */
export const PLACEHOLDERS = {
  "requester.name": "The requester's name",
  "requester.first_name": "The requester's first name",
  "ticket.number": "The ticket's number",
  "my.name": "Your name",
  "desk.name": "The help desk's name",
};

export type Placeholder = keyof typeof PLACEHOLDERS;

/** `{{key}}` or `{{key|fallback}}`. After a backslash, the two braces stand for themselves. */
const SYNTAX = /\\\{\{|\{\{([^{}|\n]*)(?:\|([^{}\n]*))?\}\}/g;

export function unknownPlaceholders(text: string): string[] {
  const keys = [...text.matchAll(SYNTAX)].flatMap(([, key]) => key?.trim() ?? []);
  return [...new Set(keys.filter((key) => !isPlaceholder(key)))];
}

/** Replaces the placeholders in one pass, so that no value is read as another one. */
export function replacePlaceholders(
  text: string,
  valueOf: (key: Placeholder, fallback: string | undefined, before: string) => string,
): string {
  return text.replace(
    SYNTAX,
    (written, key: string | undefined, fallback: string | undefined, at: number) => {
      if (key === undefined) return "{{";
      const name = key.trim();
      // An erasure can turn a placeholder into an unknown one.
      return isPlaceholder(name) ? valueOf(name, fallback?.trim(), text[at - 1] ?? "") : written;
    },
  );
}

function isPlaceholder(key: string): key is Placeholder {
  return Object.hasOwn(PLACEHOLDERS, key);
}
