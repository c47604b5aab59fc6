const SIGN = "[=+\\-@＝＋－＠]";

// A spreadsheet runs a cell that starts like this as a formula. Leading apostrophes match too, so
// that guarding can be undone exactly.
const FORMULA = new RegExp(`^'*(\\s*${SIGN}|[\\t\\r\\n])`);

// A spreadsheet that expects semicolons or tabs ignores the quotes around our cells. It starts a
// cell after each of those and after each line break, and may drop quotes and spaces there.
const BREAK = "[;\\t\\r\\n]";
const BEFORE_FORMULA = `(?=(?:['"]|[^\\S\\t\\r\\n])*${SIGN})`;
const UNGUARDED = new RegExp(`(${BREAK})${BEFORE_FORMULA}`, "g");
const GUARDED = new RegExp(`(${BREAK})'${BEFORE_FORMULA}`, "g");

/**
 * Escapes text for a spreadsheet cell, with an apostrophe before whatever could run as a formula.
 */
export function guardFormula(text: string): string {
  return (FORMULA.test(text) ? `'${text}` : text).replace(UNGUARDED, "$1'");
}

export function unguardFormula(text: string): string {
  return unguardStart(text.replace(GUARDED, "$1"));
}

/** Removes only a leading guard, for files from programs that guard only the start of a cell. */
export function unguardStart(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
