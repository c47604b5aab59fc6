// Text is folded here and not in SQL, where the result would depend on the server's locale and
// extensions.

/** Folds a name for comparison: lower case, with plain spaces and quotes. */
export function foldCase(text: string): string {
  // Going through upper case brings ß, ẞ and SS together; a final sigma is then undone by hand.
  return text
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .replaceAll("ς", "σ")
    .replaceAll("i\u0307", "i")
    .replace(/[“”„]/g, '"')
    .replace(/\s+/g, " ")
    .trim()
    .normalize("NFC");
}

// Accents, Hebrew and Arabic vowel points, and invisible characters. Other marks change the word.
const ACCENTS =
  /[\u0300-\u036f\u0591-\u05c7\u0640\u064b-\u065f\u0670\p{Default_Ignorable_Code_Point}]/gu;

/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN: Record<string, string> = {
  æ: "ae",
  ð: "d",
  đ: "d",
  ħ: "h",
  ł: "l",
  ø: "o",
  œ: "oe",
  þ: "th",
};

/** Folds text for search: like `foldCase`, and without accents, ligatures and full-width forms. */
export function foldAccents(text: string): string {
  if (/^\w*$/.test(text)) return text.toLowerCase();
  const bare = foldCase(text.normalize("NFKD").replace(ACCENTS, ""));
  return bare.replace(/[æ-œ]/g, (letter) => PLAIN[letter] ?? letter);
}
