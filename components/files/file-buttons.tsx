import { RefreshCw, Trash2 } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { useAction } from "@/components/actions/use-action";
import { Button } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import { useFileTools } from "./file-tools";
import { uploadFile } from "./upload";

/** A file's Replace and Remove buttons. Neither asks for confirmation, since both can be undone. */
export function FileButtons({ id, name }: { id: number; name: string }): ReactNode {
  const { limits, remove, replace } = useFileTools();
  const [replacing, run] = useAction();
  const [uploading, setUploading] = useState(false);
  const input = useRef<HTMLInputElement>(null);

  // The upload is outside `run`, whose transition would block navigation until it had finished.
  const replaceWith = (file: File): void => {
    setUploading(true);
    void uploadFile(file, { limits })
      .then(
        (uploaded) => run(() => replace(id, { fileId: uploaded.id })),
        ({ message }: Error) => toast({ notice: message, failed: true }),
      )
      .finally(() => setUploading(false));
  };

  return (
    <div className="flex shrink-0">
      <input
        ref={input}
        type="file"
        hidden
        accept={limits.types.join() || undefined}
        onChange={({ target }) => {
          if (target.files?.[0]) replaceWith(target.files[0]);
          target.value = "";
        }}
      />
      <Button
        look="quiet"
        size="icon"
        title="Replace"
        aria-label={`Replace ${name}`}
        pending={uploading || replacing}
        onClick={() => input.current?.click()}
      >
        <RefreshCw className="size-3.5" />
      </Button>
      <ActionButton
        look="quiet"
        size="icon"
        title="Remove"
        aria-label={`Remove ${name}`}
        action={() => remove(id)}
      >
        <Trash2 className="size-3.5" />
      </ActionButton>
    </div>
  );
}
