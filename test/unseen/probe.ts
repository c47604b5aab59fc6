import type { Person } from "./world";

export type Probe = [name: string, read: (reader: Person) => Promise<unknown>];

/** A probe for each of the items. */
export function each<Item>(
  name: string,
  items: Item[],
  read: (reader: Person, item: Item) => Promise<unknown>,
) {
  return items.map((item): Probe => [`${name} ${JSON.stringify(item)}`, (it) => read(it, item)]);
}
