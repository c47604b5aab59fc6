import { Paperclip } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useId, useRef } from "react";
import { counted } from "@/lib/platform/text/humanize";
import type { FileLimits } from "@/lib/tracker/files/limits";

interface PickerProps {
  limits: FileLimits;
  full: boolean;
  /** Set where the form takes no dropped or pasted files. */
  pickOnly?: boolean;
  onFiles(files: File[]): void;
}

export function Picker({ limits, full, pickOnly, onFiles }: PickerProps): ReactNode {
  const hintId = useId();
  const input = useRef<HTMLInputElement>(null);
  const readFiles = (): void => {
    const files = [...(input.current?.files ?? [])];
    // The input is emptied, so that choosing the same file again fires a change event too.
    input.current!.value = "";
    if (files.length > 0) onFiles(files);
  };
  // Files can be chosen before the page's script has loaded.
  const readEarlyFiles = useEffectEvent(readFiles);
  useEffect(() => readEarlyFiles(), []);

  const types = limits.types.length > 0 ? ` Allowed: ${limits.types.join(", ")}.` : "";
  return (
    <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1 text-xs">
      <label className="relative inline-flex h-7 cursor-pointer items-center gap-1.5 rounded-md border bg-raised px-2 font-medium shadow-xs outline-offset-1 outline-accent hover:bg-hover has-focus-visible:outline-2 has-disabled:cursor-default has-disabled:opacity-50">
        <Paperclip className="size-3.5" />
        Attach files
        <input
          ref={input}
          type="file"
          multiple
          disabled={full}
          accept={limits.types.join() || undefined}
          aria-describedby={hintId}
          className="sr-only"
          onChange={readFiles}
        />
      </label>
      <p id={hintId} className="text-muted">
        {full
          ? `The limit is ${counted(limits.count, "file")}. Remove one to add another.`
          : `${pickOnly ? "" : "Or drop or paste them. "}Up to ${counted(limits.count, "file")} of ${limits.megabytes.toLocaleString("en")} MB each.${types}`}
      </p>
    </div>
  );
}
