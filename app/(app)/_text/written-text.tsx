"use client";

import { type ReactNode, Suspense, lazy, use } from "react";
import { FileList } from "@/components/files/file-list";
import { RichText } from "@/components/text/rich-text";
import type { Tick } from "@/components/text/use-ticks";
import type { TextType } from "@/lib/tracker/tasks/tick";
import { tickTaskAction } from "./actions";
import { TaskParent } from "./task-parent";
import type { TextView } from "./text-view";

const TaskButtons = lazy(async () => ({ default: (await import("./task-buttons")).TaskButtons }));

interface WrittenTextProps extends TextView {
  type: TextType;
  id: number;
  /** An internal note's tasks cannot become sub-tickets, which everyone would see. */
  internal?: boolean;
}

/** A description, a comment or a post, with those of its files that it does not show itself. */
export function WrittenText({
  type,
  id,
  html,
  files,
  inText,
  digest,
  internal,
}: WrittenTextProps): ReactNode {
  const tick: Tick = (number, done) => tickTaskAction(type, id, number, { done, digest });
  const parentId = use(TaskParent);
  return (
    <>
      {html && (
        <RichText
          html={html}
          files={files}
          onTick={digest ? tick : undefined}
          additions={(rootId, content) =>
            digest &&
            parentId &&
            type !== "post" &&
            !internal && (
              <Suspense>
                <TaskButtons {...{ type, id, digest, parentId, rootId, content }} />
              </Suspense>
            )
          }
        />
      )}
      <FileList files={files.filter((file) => !inText?.includes(file.id))} />
    </>
  );
}
