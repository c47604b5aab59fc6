import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { withQuery } from "@/lib/channels/web/paths";
import { type Paging, printCount } from "@/lib/platform/input/paging";
import { ButtonLink } from "./button";

interface PaginationProps {
  paging: Paging;
  path: string;
  /** For a second list on a page: its own query parameter, and the label of its links. */
  second?: { parameter: string; label: string };
  /** Other query parameters that the links keep. */
  query?: Record<string, string | undefined>;
  /** The id of the element to scroll to, for a list that is not at the top of its page. */
  anchor?: string;
}

export function Pagination({
  paging: { page, pages, more },
  path,
  second,
  query,
  anchor,
}: PaginationProps): ReactNode {
  if (pages === 1 && !more) return null;
  const href = (number: number): string =>
    withQuery(path, { ...query, [second?.parameter ?? "page"]: number > 1 ? number : null }) +
    (anchor ? `#${anchor}` : "");

  return (
    <nav aria-label={second?.label ?? "Pages"} className="mt-4 flex items-center gap-2">
      <p className="flex-1 text-muted">
        Page {page.toLocaleString("en")} of {printCount({ count: pages, more })}
      </p>
      {page > 1 && (
        <ButtonLink href={href(page - 1)} rel="prev">
          <ChevronLeft /> Previous
        </ButtonLink>
      )}
      {(page < pages || more) && (
        <ButtonLink href={href(page + 1)} rel="next">
          Next <ChevronRight />
        </ButtonLink>
      )}
    </nav>
  );
}

/** The link to the next page of a list that starts with its newest item and has no page numbers. */
export function OlderLink({
  before,
  path,
  query,
}: Pick<PaginationProps, "path" | "query"> & { before?: number | null }): ReactNode {
  if (!before) return null;
  return (
    <div className="mt-4 flex justify-end">
      <ButtonLink href={withQuery(path, { ...query, before })} rel="next">
        Older <ChevronRight />
      </ButtonLink>
    </div>
  );
}
