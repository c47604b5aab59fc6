import type { ReactNode } from "react";
import { paths } from "@/lib/channels/web/paths";
import { describeLine, memberId } from "@/lib/core/journal";
import type { ShownLine } from "@/lib/tracker/history/edits";

/** Links to the file as it was then. A line keeps the name only for those who may open it. */
export function FileSentence({ line }: { line: ShownLine }): ReactNode {
  if ((line.newLabel ?? line.oldLabel) === null) return describeLine({}, line);
  return (
    <a
      href={paths.file(memberId(line)!, { revision: line.revision ?? "latest" })}
      target="_blank"
      className="quiet-link"
    >
      {describeLine({}, line)}
    </a>
  );
}
