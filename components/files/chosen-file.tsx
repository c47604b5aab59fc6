import { CircleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ProgressBar } from "@/components/ui/progress-bar";
import { formatSize } from "@/lib/tracker/files/limits";
import { FileIcon } from "./file-icon";

interface ChosenFileProps {
  name: string;
  size: number;
  contentType: string;
  /** From 0 to 1, and set only while the file is being uploaded. */
  progress?: number;
  error?: string;
  onInsert?(): void;
  onRemove(): void;
}

/** One line of a form's list of files. */
export function ChosenFile({
  name,
  progress,
  error,
  onInsert,
  ...file
}: ChosenFileProps): ReactNode {
  return (
    <li className="flex min-h-9 items-center gap-2 py-0.5 pr-1 pl-2.5">
      {error ? (
        <>
          <CircleAlert className="text-danger" />
          <span role="alert" className="min-w-0 flex-1 py-1 text-danger">
            {error}
          </span>
        </>
      ) : (
        <>
          <FileIcon type={file.contentType} />
          <span className="truncate">{name}</span>
          <span className="mr-auto shrink-0 text-xs text-muted">{formatSize(file.size)}</span>
          {progress !== undefined && (
            <div className="w-20 shrink-0">
              <ProgressBar label={`Uploading ${name}`} done={progress} total={1} />
            </div>
          )}
          {onInsert && (
            <Button
              look="quiet"
              size="small"
              aria-label={`Insert ${name} in the text`}
              onClick={onInsert}
            >
              Insert
            </Button>
          )}
        </>
      )}
      <Button look="quiet" size="icon" aria-label={`Remove ${name}`} onClick={file.onRemove}>
        <X />
      </Button>
    </li>
  );
}
