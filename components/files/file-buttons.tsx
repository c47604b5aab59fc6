import { RefreshCw, Trash2 } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { useAction } from "@/components/actions/use-action";
import { Button } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import { useFileTools } from "./file-tools";
import { send } from "./send";

/** Replace and Remove. Neither asks first, since both can be undone. */
export function FileButtons({ id, name }: { id: number; name: string }): ReactNode {
  const { limits, remove, replace } = useFileTools();
  const [replacing, run] = useAction();
  const [sending, setSending] = useState(false);
  const input = useRef<HTMLInputElement>(null);

  // Not within `run`, whose transition would hold up every link for as long as the upload takes.
  const replaceWith = (file: File): void => {
    setSending(true);
    void send(file, { limits })
      .then(
        (uploaded) => run(() => replace(id, { fileId: uploaded.id })),
        ({ message }: Error) => toast({ notice: message, failed: true }),
      )
      .finally(() => setSending(false));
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
        pending={sending || replacing}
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
