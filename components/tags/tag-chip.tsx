import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { filterFor } from "@/lib/tracker/search/syntax";
import { paths } from "@/lib/channels/web/paths";

export interface TagLook {
  name: string;
  /** A tag that is not saved yet has none. */
  color?: string;
}

interface TagChipProps {
  tag: TagLook;
  /** Links to the tag's search: in this project, or with null across all. */
  searchIn?: number | null;
  onRemove?(): void;
}

/** The colour is only a dot, so the name is readable whatever it is. */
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
            // Pressed by a key, this button would take the focus with it.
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
