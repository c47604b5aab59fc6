/** Turns an identifier into words: "minDescription" is "Min description", "stateId" is "State". */
export function humanize(name: string): string {
  const words = name
    .replace(/Id$/, "")
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replaceAll("_", " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A count with its noun: "1 ticket", "1,200 tickets". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
