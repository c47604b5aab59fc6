import { foldAccents, foldCase } from "@/lib/platform/text/fold";

/** A header or a status as it is looked up: "Mis-à-jour " and "mis a jour" are the same. */
export function plain(text: string): string {
  if (/^[a-z]*$/i.test(text)) return text.toLowerCase();
  return foldAccents(text.slice(0, 200))
    .replace(/['’]/g, "")
    .replace(/[^\p{L}\p{N}#]+/gu, " ")
    .trim();
}

/** A list of words, written with commas between them. */
export function words(list: string): string[] {
  return list.split(",").map(plain).filter(Boolean);
}

/** Looks up what a person chose for a name in the file, in whatever case they typed it. */
export function chosenFrom<Value>(
  choices: Record<string, Value> = {},
): (name: string) => Value | undefined {
  const byName = new Map(Object.entries(choices).map(([name, value]) => [foldCase(name), value]));
  return (name) => (byName.size > 0 ? byName.get(foldCase(name)) : undefined);
}
