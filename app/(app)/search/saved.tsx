import { BookmarkCheck, Users } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { SaveSearch } from "@/components/search/save-search";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/channels/web/paths";
import type { SavedSearch } from "@/lib/tracker/saved-searches/queries";
import type { ListAddress } from "@/lib/tracker/search/address";
import {
  deleteSavedSearchAction,
  saveSearchAction,
  shareSearchAction,
  unshareSearchAction,
} from "./actions";
import { loadSavedSearches } from "./load-saved";

interface SavedProps {
  projectId: number | null;
  /** What the page shows, as it would be saved. */
  address: ListAddress;
  shared: SavedSearch[];
  mayShare: boolean;
}

/** The bookmark beside the search box. */
export async function SaveOrRemoveSearch(props: SavedProps): Promise<ReactNode> {
  const { projectId, address, shared, mayShare } = props;
  const { search, ...view } = address;
  const saved = (await loadSavedSearches()).find((one) => isShown(one, props));
  const share =
    projectId && mayShare && !shared.some((one) => isShown(one, props))
      ? shareSearchAction.bind(null, projectId, address)
      : undefined;
  if (!saved) {
    const save = saveSearchAction.bind(null, projectId, search);
    return <SaveSearch {...{ save, share, view }} />;
  }

  const [shareLabel, removeLabel] = [
    `Share “${saved.name}” with the project`,
    `Remove “${saved.name}” from the sidebar`,
  ];
  return (
    <>
      {share && (
        <ActionButton
          action={share.bind(null, saved.name)}
          look="quiet"
          aria-label={shareLabel}
          title={shareLabel}
        >
          <Users /> <span className="max-sm:hidden">Share</span>
        </ActionButton>
      )}
      <ActionButton
        action={deleteSavedSearchAction.bind(null, saved.id)}
        look="quiet"
        size="icon"
        aria-label={removeLabel}
        title={removeLabel}
      >
        <BookmarkCheck className="text-accent" />
      </ActionButton>
    </>
  );
}

/** A project's shared searches, which take no room until there is one. */
export function SharedSearches(props: SavedProps): ReactNode {
  const { shared, mayShare } = props;
  if (shared.length === 0) return null;
  const current = shared.find((one) => isShown(one, props));
  return (
    <nav aria-label="Shared searches" className="flex flex-wrap items-center gap-1.5 text-xs">
      <span aria-hidden className="mr-1 flex items-center gap-1.5 text-muted">
        <Users className="size-3.5" /> Shared
      </span>
      {shared.map((one) => (
        <Link
          key={one.id}
          href={paths.savedSearch(one)}
          dir="auto"
          aria-current={one === current ? "page" : undefined}
          className="max-w-56 truncate rounded-full border px-2.5 py-1 font-medium text-muted hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {one.name}
        </Link>
      ))}
      {current && mayShare && (
        <ActionButton
          action={unshareSearchAction.bind(null, current.id)}
          look="quiet"
          size="small"
          aria-label={`Stop sharing “${current.name}”`}
        >
          Stop sharing
        </ActionButton>
      )}
    </nav>
  );
}

function isShown(saved: SavedSearch, { projectId, address }: SavedProps): boolean {
  return (
    saved.projectId === projectId &&
    saved.search === address.search &&
    saved.group === (address.group ?? null) &&
    saved.columns === (address.columns ?? null) &&
    saved.layout === (address.layout ?? null)
  );
}
