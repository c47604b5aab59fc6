const SIGN = "[=+\\-@＝＋－＠]";

// A spreadsheet runs a cell that starts like this. Apostrophes count too, so that guarding can be undone.
const FORMULA = new RegExp(`^'*(\\s*${SIGN}|[\\t\\r\\n])`);

// One that expects semicolons or tabs does not see the quotes around our cells. It starts a cell
// after each of these and after each line break, and may drop quotes and spaces there.
const BREAK = "[;\\t\\r\\n]";
const RUNS = `(?=(?:['"]|[^\\S\\t\\r\\n])*${SIGN})`;
const UNGUARDED = new RegExp(`(${BREAK})${RUNS}`, "g");
const GUARDED = new RegExp(`(${BREAK})'${RUNS}`, "g");

/** Text for a spreadsheet's cell: an apostrophe goes before whatever could run as a formula. */
export function guardFormula(text: string): string {
  return (FORMULA.test(text) ? `'${text}` : text).replace(UNGUARDED, "$1'");
}

export function unguardFormula(text: string): string {
  return unguardStart(text.replace(GUARDED, "$1"));
}

/** For files from programs that guard only the start of a cell. */
export function unguardStart(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
