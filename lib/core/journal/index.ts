export { type EditLabels, type Model, type ReadOnce, defineJournal } from "./define";
export { Bulk, type Created } from "./bulk";
export { describeLine, propertyLabel } from "./describe";
export { namedValue } from "./field-lines";
export { insertMany } from "./insert-many";
export { Journal } from "./journal";
export { UNNAMED } from "./labels";
export { type Line, memberId, secretLine } from "./lines";
export type { LinkChange, LinkEnd } from "./links";
export { type JournalEntry, type EntryLine, LONG_TEXTS, about, readEntries } from "./read";
export type { Listener, WrittenEntry } from "./batch";
export { mayHold } from "./erase-all";
export { eraseFromLineLabels, eraseFromSubjectLabels } from "./erase-labels";
export {
  ERASED,
  type Pattern,
  type Secret,
  containsText,
  isErased,
  redactText,
  sparedBy,
} from "./redact";
export { purgeLabels, purgeProjectHistory, purgeRows } from "./purge";
export { type Past, type PastMember, replay } from "./replay";
export { type Tick, describeTick, tickOf } from "./ticks";
export { allowRewrite, inEntries, keepLinesInternal } from "./rewrite";
