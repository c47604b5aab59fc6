import { X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Picker } from "@/components/files/picker";
import { Button } from "@/components/ui/button";
import { type FileLimits, formatSize } from "@/lib/tracker/files/limits";

interface FileChooserProps {
  files: File[];
  limits: FileLimits;
  onChange(files: File[]): void;
}

/** Only lists files. They are uploaded when the answer is sent. */
export function FileChooser({ files, limits, onChange }: FileChooserProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const remove = (file: File): void => {
    onChange(files.filter((other) => other !== file));
    box.current!.querySelector("input")!.focus();
  };
  return (
    <div ref={box} className="space-y-2">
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
      <Picker
        pickOnly
        limits={limits}
        full={false}
        onFiles={(added) => onChange([...files, ...added])}
      />
    </div>
  );
}
