import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Link } from "@/components/ui/link";
import { withQuery } from "@/lib/channels/web/paths";
import { BadSearch } from "@/lib/tracker/search/bad-search";
import type { Notice } from "@/lib/tracker/search/query-translator";

/** Shows why a search was refused, or its notices about probable mistakes. */
export function Notices({
  outcome,
  path,
}: {
  outcome: BadSearch | { notices: Notice[] };
  path: string;
}): ReactNode {
  const refused = outcome instanceof BadSearch;
  return (refused ? [outcome] : outcome.notices).map((notice: Notice, index) => (
    <Alert key={index} tone={refused ? "danger" : "warning"}>
      <p>
        {notice.message}{" "}
        {notice.suggestion && (
          <>
            Did you mean{" "}
            <Link href={withQuery(path, { search: notice.suggestion })} className="text-link">
              {notice.suggestion}
            </Link>
            ?
          </>
        )}
      </p>
    </Alert>
  ));
}
