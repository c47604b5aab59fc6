import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/channels/web/paths";
import { filterFor } from "@/lib/tracker/search/syntax";

export interface TagChipData {
  name: string;
  /** A tag that is not saved yet has no colour. */
  color?: string;
}

interface TagChipProps {
  tag: TagChipData;
  /** Links the chip to a search for the tag in the project with this id, or with null in all projects. */
  searchIn?: number | null;
  onRemove?(): void;
}

/** The tag's colour is shown only as a dot, so that the name is readable with any colour. */
export function TagChip({ tag, searchIn, onRemove }: TagChipProps): ReactNode {
  return (
    <span className="tag-chip">
      <span style={{ background: tag.color }} className="size-2 shrink-0 rounded-full bg-control" />
      {searchIn === undefined ? (
        <span className="truncate">{tag.name}</span>
      ) : (
        <Link
          href={paths.search(searchIn, filterFor("tag", tag.name))}
          className="truncate leading-6 hover:text-ink"
        >
          {tag.name}
        </Link>
      )}
      {onRemove && (
        <button
          type="button"
          aria-label={`Remove ${tag.name}`}
          onClick={({ currentTarget, detail }) => {
            // A keyboard press (`detail` is 0) would lose the focus when this button is removed.
            if (detail === 0) currentTarget.closest("div")?.querySelector("input")?.focus();
            onRemove();
          }}
          className="-mr-2 -ml-1.5 flex size-6 shrink-0 items-center justify-center rounded-full hover:text-ink"
        >
          <X className="size-3" />
        </button>
      )}
    </span>
  );
}
