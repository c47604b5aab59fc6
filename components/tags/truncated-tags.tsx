import { clsx } from "clsx";
import type { ReactNode } from "react";
import { TagChip, type TagChipData } from "./tag-chip";

interface TruncatedTagsProps {
  tags: TagChipData[];
  /** The width available, in characters. A chip takes the length of its name plus five. */
  room: number;
  searchIn: number | null;
  className?: string;
}

/** Shows as many tags as fit, and at least one, followed by the number of the others. */
export function TruncatedTags({ tags, room, searchIn, className }: TruncatedTagsProps): ReactNode {
  if (tags.length === 0) return null;
  const width = (count: number): number =>
    tags.slice(0, count).reduce((sum, { name }) => sum + name.length + 5, 0);
  const shown = tags.filter((_, index) => index === 0 || width(index + 1) <= room);
  const rest = tags.slice(shown.length).map(({ name }) => name);
  return (
    <span className={clsx("some-tags", className)}>
      {shown.map((tag) => (
        <TagChip key={tag.name} tag={tag} searchIn={searchIn} />
      ))}
      {rest.length > 0 && (
        <span title={rest.join(", ")} className="relative shrink-0">
          +{rest.length}
        </span>
      )}
    </span>
  );
}
