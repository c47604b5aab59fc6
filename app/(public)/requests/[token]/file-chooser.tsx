import { Paperclip, X } from "lucide-react";
import { type ReactNode, useId, useRef } from "react";
import { Button } from "@/components/ui/button";
import { counted } from "@/lib/platform/text/humanize";
import { type FileLimits, formatSize } from "@/lib/tracker/files/limits";

interface FileChooserProps {
  files: File[];
  limits: FileLimits;
  onChange(files: File[]): void;
}

/** Only lists files. They are uploaded when the answer is sent. */
export function FileChooser({ files, limits, onChange }: FileChooserProps): ReactNode {
  const hintId = useId();
  const input = useRef<HTMLInputElement>(null);
  const remove = (file: File): void => {
    onChange(files.filter((other) => other !== file));
    input.current!.focus();
  };
  return (
    <div className="space-y-2">
      {files.length > 0 && (
        <ul aria-label="Files to send" className="divide-y rounded-md border">
          {files.map((file, index) => (
            <li key={index} className="flex items-center gap-2 py-1 pr-1 pl-2.5">
              <span className="min-w-0 flex-1 truncate">{file.name}</span>
              <span className="text-xs text-muted">{formatSize(file.size)}</span>
              <Button
                look="quiet"
                size="icon"
                aria-label={`Remove ${file.name}`}
                onClick={() => remove(file)}
              >
                <X />
              </Button>
            </li>
          ))}
        </ul>
      )}
      <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1 text-xs">
        <label className="relative inline-flex h-8 cursor-pointer items-center gap-1.5 rounded-md border bg-raised px-2.5 font-medium shadow-xs outline-offset-1 outline-accent hover:bg-hover has-focus-visible:outline-2">
          <Paperclip className="size-3.5" />
          Attach files
          <input
            ref={input}
            type="file"
            multiple
            accept={limits.types.join() || undefined}
            aria-describedby={hintId}
            className="sr-only"
            onChange={({ target }) => {
              onChange([...files, ...(target.files ?? [])]);
              // Emptied, so that choosing the same file again fires a change event too.
              target.value = "";
            }}
          />
        </label>
        <p id={hintId} className="text-muted">
          Up to {counted(limits.count, "file")} of {limits.megabytes.toLocaleString("en")} MB each.
        </p>
      </div>
    </div>
  );
}
