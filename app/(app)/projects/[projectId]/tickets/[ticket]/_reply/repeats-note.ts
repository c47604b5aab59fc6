/** Shorter sentences, such as a greeting, are in many texts by chance. */
const MIN_LETTERS = 20;

/** Whether a sentence of the Markdown is in one of the notes and in none of the public texts, markup apart. */
export function repeatsNote(markdown: string, notes: string[], publicTexts: string[]): boolean {
  const [hidden, open] = [notes.map(lettersOf), publicTexts.map(lettersOf)];
  return markdown
    .replace(/\]\([^()\s]*\)/g, "")
    .split(/\n|(?<=[.!?])\s/)
    .map(lettersOf)
    .filter((line) => line.length >= MIN_LETTERS)
    .some(
      (line) =>
        hidden.some((text) => text.includes(line)) && !open.some((text) => text.includes(line)),
    );
}

function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
}
